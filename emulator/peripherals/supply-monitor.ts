import type { Machine } from '../core/machine';

/** Assumed: it is ready as soon as it is on. */
export function attachSupplyMonitor({ bus, interrupts, supply }: Machine): void {
  const [SVTH, SVMI, SVMIE, SVMRDY, SVMEN] = ['SVTH', 'SVMI', 'SVMIE', 'SVMRDY', 'SVMEN'].map((name) =>
    bus.field(`SVM.${name}`),
  );

  /** Inferred: SVMI cannot be cleared while VDD is low. Real firmware tests the supply by clearing it and looking again. */
  function compare(): void {
    if (SVMEN.value && supply.volts < SVTH.amount) SVMI.value = 1;
  }

  bus.onWrite(SVMEN, (previous) => {
    if (SVMEN.of(previous)) SVTH.value = SVTH.of(previous);
    SVMRDY.value = SVMEN.value;
    compare();
  });
  supply.onChange(compare);
  interrupts.addSource(SVMI, SVMIE, 'MIIR1.SVM');
}
