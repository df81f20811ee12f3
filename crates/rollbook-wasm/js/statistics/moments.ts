/** A standard deviation of returns under this is the noise of floats. */
export const NO_VARIANCE = 1e-12;

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;
export const dot = (a: number[], b: number[]): number => a.reduce((total, value, at) => total + value * b[at]!, 0);
export const less = (a: number[], b: number[]): number[] => a.map((value, at) => value - b[at]!);

/** Of a sample: the divisor is n − 1. */
export function covariance(a: number[], b: number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  return sum(a.map((value, at) => (value - meanA) * (b[at]! - meanB))) / (a.length - 1);
}

export const deviation = (values: number[]): number => Math.sqrt(covariance(values, values));

/** The months that all have, and each one's returns in them. */
export function aligned(returns: Map<number, number>[]): { months: number[]; columns: number[][] } {
  const months = [...(returns[0]?.keys() ?? [])].filter((month) => returns.every((each) => each.has(month)));
  return { months, columns: returns.map((each) => months.map((month) => each.get(month)!)) };
}
