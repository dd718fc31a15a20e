export const PERIODS = ['day', 'week', 'month'] as const;
export type Period = (typeof PERIODS)[number];

export interface Budget {
  /** `user:<id>` or `group:<name>`. */
  subject: string;
  micros: number;
  period: Period;
}

export interface PeriodSpan {
  start: Date;
  end: Date;
}

/** In UTC, with weeks from Monday, as Postgres's `date_trunc` has them. */
export function periodAround(period: Period, time: Date): PeriodSpan {
  const [year, month] = [time.getUTCFullYear(), time.getUTCMonth()];
  if (period === 'month') return { start: new Date(Date.UTC(year, month)), end: new Date(Date.UTC(year, month + 1)) };
  const first = time.getUTCDate() - (period === 'week' ? (time.getUTCDay() + 6) % 7 : 0);
  return {
    start: new Date(Date.UTC(year, month, first)),
    end: new Date(Date.UTC(year, month, first + (period === 'week' ? 7 : 1))),
  };
}

/** Dollars to the cent, or more finely for an amount that would read as nothing or be rounded away. */
export function dollars(micros: number): string {
  return `$${(micros / 1e6).toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: micros < 1e6 ? 6 : 2 })}`;
}
