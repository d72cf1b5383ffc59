/** A score in a few characters, however large: 0.125, 12,345, 1.2e9. */
export function figure(score: number): string {
  if (score >= 1e6) return score.toExponential(1).replace("+", "");
  return score.toLocaleString(
    "en-US",
    score < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

/** A score as a percentage of the best. */
export function share(score: number, best: number): string {
  const percent = best > 0 ? (100 * score) / best : 100;
  return percent > 0 && percent < 1 ? "<1%" : `${Math.floor(percent)}%`;
}
