/**
 * Build a {@link dev.kerf.api.Model}, give it to the {@link dev.kerf.api.Solver}, and read the
 * {@link dev.kerf.api.Result}.
 *
 * <p>A model belongs to one thread at a time. Expressions, options and results are immutable, and any number of solves
 * may run at once. There is nothing to close. Misuse throws {@link IllegalArgumentException} or
 * {@link IllegalStateException} from the call that made it, and leaves the model as it was.
 */
package dev.kerf.api;
