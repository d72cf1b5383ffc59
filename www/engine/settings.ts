// Checks of what a caller without types may pass.

import { SatscopeError } from "./error.js";

const logged = new Set<string>();

/**
 * A warning for each setting that is left once a function has taken its own. The type makes sure
 * that it has taken all that it declares. Each warning also goes to the console, once.
 */
export function warnOfUnknown(where: string, left: Record<string, never>): string[] {
  const given = Object.entries<unknown>(left).filter(([, value]) => value !== undefined);
  const warnings = given.map(([key]) => `${where} has no setting "${key}", and ignores it`);
  for (const warning of warnings) {
    if (!logged.has(warning)) console.warn(`satscope: ${warning}`);
    logged.add(warning);
  }
  return warnings;
}

export function withWarnings<R extends { warnings: string[] }>(result: R, warnings: string[]): R {
  return { ...result, warnings: [...result.warnings, ...warnings] };
}

/** In seconds. */
export function checkTimeout(timeout: unknown = Infinity): number {
  if (typeof timeout === "number" && timeout >= 0) return timeout;
  throw new SatscopeError({ message: `timeout must be a number of seconds, not ${show(timeout)}` });
}

/** A value of any type, briefly, for a message. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null)
    return Array.isArray(value) ? "a list" : "an object";
  return String(value);
}

export function wholeNumber(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  const range = `from 0 to ${Number.MAX_SAFE_INTEGER}`;
  throw new SatscopeError({
    message: `${name} must be a whole number ${range}, not ${String(value)}`,
  });
}
