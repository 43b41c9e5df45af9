/**
 * Four problems whose solution is a permutation: {@link dev.kerf.problems.QuadraticAssignment}, {@link
 * dev.kerf.problems.LinearOrdering}, {@link dev.kerf.problems.CumulativeOrdering} and {@link
 * dev.kerf.problems.Tardiness}. Each is immutable, is made from arrays or read from a published file, and has a {@code
 * solve()} that picks the best method. Indices count from 0.
 */
package dev.kerf.problems;
