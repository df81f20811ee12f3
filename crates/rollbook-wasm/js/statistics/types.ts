import type { Period } from "../wire.ts";

/** Decimal strings or numbers, one a date. */
export type Values = readonly (string | number)[] | Float64Array;

/** Levels above zero, in any order of dates. */
export interface LevelSeries {
  dates: readonly string[];
  levels: Values;
}

export interface StatisticsSeries extends LevelSeries {
  /** A yearly fee to take off, as a fraction: 0.0079 for 0.79%. */
  fee?: number | string | undefined;
  /** Converts the levels. A rate is the new currency's units for one of the old; with `invert`, the other way. */
  fx?: { dates: readonly string[]; rates: Values; invert?: boolean | undefined } | undefined;
}

export interface FrontierOptions {
  /** The series that may be held; all by default, and at most 16. */
  series?: string[] | undefined;
  /** A series to leave out of a second frontier. */
  without?: string | undefined;
  /** A mix to mark, as shares that sum to 1. */
  mix?: Record<string, number | string> | undefined;
  /** How many evenly spaced points to give besides the corners; 50 by default. */
  points?: number | undefined;
}

export interface StatisticsOptions {
  series: Record<string, StatisticsSeries>;
  /** Measures from the latest level on or before this day. */
  start?: string | undefined;
  end?: string | undefined;
  /** Whether each series is measured over the period common to all, which is the default, or over its own. */
  period?: "common" | "own" | undefined;
  /** For Sharpe ratios: a T-bill index's levels, or 13-week discount rates in percent. */
  riskFree?: LevelSeries | { dates: readonly string[]; percent: Values } | undefined;
  /** The series against which the others' tracking is measured. */
  benchmark?: string | undefined;
  /** The day on which `rebased` is 100; by default each series' first in the period. */
  rebase?: string | undefined;
  /** The names of one index's series, to split its total return. */
  attribution?: { spot: string; excessReturn: string; totalReturn: string } | undefined;
  frontier?: FrontierOptions | undefined;
}

/** A fall from a peak. */
export interface Drawdown {
  /** Negative. */
  depth: number;
  peak: string;
  trough: string;
  /** The first day back at the peak's level, if there is one. */
  recovery: string | null;
}

/** The return of a calendar month (`2022-03`) or year (`2022`). */
export interface PeriodReturn extends Period {
  period: string;
  return: number;
  /** Whether it runs from one period's end to the next. Only whole months enter other figures. */
  whole: boolean;
}

/** A series' figures, as fractions. One that is null has its reason in `reasons`. */
export interface Figures {
  totalReturn: number | null;
  /** By elapsed time, in years of 365.25 days. None under a year. */
  annualizedReturn: number | null;
  /** The sample standard deviation of monthly returns × √12. */
  annualizedVolatility: number | null;
  /** Zero or negative. */
  maxDrawdown: number | null;
  /** The publisher's: mean monthly excess return / standard deviation of monthly total return. Not annualised. */
  sharpeMonthly: number | null;
  /** The usual: mean monthly excess return / its standard deviation × √12. */
  sharpeAnnualized: number | null;
  /** The total return less the benchmark's, over their common period. */
  trackingDifference: number | null;
  /** The annualised return less the benchmark's. */
  annualizedTrackingDifference: number | null;
  /** The standard deviation of monthly returns less the benchmark's × √12. */
  trackingError: number | null;
}

export interface SeriesStatistics extends Figures {
  reasons: Partial<Record<keyof Figures | "rebased", string>>;
  /** The days of the first and last level measured. */
  period: Period | null;
  /** How many whole months it has. */
  months: number;
  /** The ten deepest, deepest first. */
  drawdowns: Drawdown[];
  monthly: PeriodReturn[];
  yearly: PeriodReturn[];
  /** The change over twelve months, at each month's end. */
  yearOnYear: { dates: string[]; changes: number[] };
  /** The days measured. */
  dates: string[];
  /** The levels after any fee and conversion, rebased to 100; one a date. */
  rebased: number[] | null;
  /** The fall from the highest level so far; one a date. */
  underwater: number[];
}

/** Returns over a period. Spot, roll and collateral sum to the total return. */
export interface Attribution {
  period: Period;
  spot: number;
  roll: number;
  collateral: number;
  excessReturn: number;
  totalReturn: number;
}

/** A portfolio that is rebalanced monthly. */
export interface Mix {
  weights: Record<string, number>;
  /** The mean monthly return × 12. */
  return: number;
  volatility: number;
}

export interface FrontierCurve {
  /** From the least volatility to the highest return, every corner included. */
  points: Mix[];
  /** The highest return at no more than the volatility of `mix`. Null without one, or if nothing is that steady. */
  best: Mix | null;
}

export interface Frontier extends FrontierCurve {
  /** The first and last of the whole months that all its series have, as `YYYY-MM`. */
  period: Period;
  months: number;
  /** Each series alone. */
  assets: Record<string, Mix>;
  mix: Mix | null;
  without: FrontierCurve | null;
}

export interface Statistics {
  /** The period common to all series. */
  period: Period | null;
  series: Record<string, SeriesStatistics>;
  /** Of the whole monthly returns that each pair has. */
  correlation: Record<string, Record<string, number | null>>;
  attribution: Attribution | null;
  frontier: Frontier | null;
  /** Why each null above is null. */
  reasons: {
    period?: string;
    attribution?: string;
    frontier?: string;
    correlation: Record<string, Record<string, string>>;
  };
  /** How the input was understood, where that is not plain. */
  notes: string[];
}
