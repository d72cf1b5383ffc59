/** A score in a few characters, however large: 0.125, 12,345, 1.2e9. */
export function figure(score: number): string {
  if (score >= 1e6) return score.toExponential(1).replace("+", "");
  return score.toLocaleString(
    "en-US",
    score < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}
