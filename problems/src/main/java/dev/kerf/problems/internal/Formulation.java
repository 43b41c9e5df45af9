package dev.kerf.problems.internal;

import dev.kerf.model.Problem;

/** A MIP model of a permutation problem, with the maps between its points and permutations. */
public interface Formulation {
    Problem problem();

    /** {@return the permutation of a feasible point} */
    int[] decode(double[] values);

    /** {@return the integer columns' values for a permutation, and NaN for the others} */
    double[] encode(int[] permutation);

    /** {@return what the model's objective is multiplied by to give the run's} */
    default double scale() {
        return 1;
    }
}
