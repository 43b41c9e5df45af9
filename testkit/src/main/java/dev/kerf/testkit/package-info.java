/**
 * Tests a solver configuration, such as one with your plug-in, on generated models whose answers are known:
 * {@link dev.kerf.testkit.ModelKind} makes them, {@link dev.kerf.testkit.Oracle} solves them exactly, and
 * {@link dev.kerf.testkit.Invariants} holds Kerf to that.
 */
@org.jspecify.annotations.NullMarked
package dev.kerf.testkit;
