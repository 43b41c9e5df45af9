/**
 * Finds the permutation inside a flat model, and evaluates moves on it without the LP.
 *
 * <p>{@link dev.kerf.structures.permutation.PermutationDetection} gives a {@link
 * dev.kerf.structures.permutation.PermutationStructure}, which makes {@link
 * dev.kerf.structures.permutation.PermutationEvaluator}s and turns permutations into points of the model.
 */
package dev.kerf.structures.permutation;
