package dev.kerf.lp.simplex;

import dev.kerf.model.internal.Numerics;

/**
 * The least value of a variable within its bounds times a coefficient that is known to lie in an interval: one term of a
 * dual bound or of a Farkas proof. It is kept as the exact product of {@link #rate} and {@link #place}, for a safe sum.
 * {@link #placeWithoutBound} is the one step that is not rigorous.
 */
final class LeastTerm {
    /** Says whether a coefficient of some size, toward a missing or huge bound, may be put down to rounding. */
    interface NoiseTest {
        boolean isNoise(int variable, double size, double bound);
    }

    double rate;
    double place;

    private final Tableau tableau;
    private final NoiseTest noiseTest;

    LeastTerm(Tableau tableau, NoiseTest noiseTest) {
        this.tableau = tableau;
        this.noiseTest = noiseTest;
    }

    void find(int variable, double least, double most) {
        double lower = most <= 0 ? 0 : placeAt(variable, tableau.lower[variable], most);
        double upper = least >= 0 ? 0 : placeAt(variable, tableau.upper[variable], -least);
        if (least >= 0) {
            place = lower;
            rate = place < 0 ? most : least;
        } else if (most <= 0) {
            place = upper;
            rate = place > 0 ? least : most;
        } else {
            double down = most * lower;
            double up = least * upper;
            double rounded = down < up ? down : up;
            rate = rounded - Numerics.ULP * Math.abs(rounded);
            place = 1;
        }
    }

    /** {@return false if the term has no least value} */
    boolean isFinite() {
        return Double.isFinite(rate * place);
    }

    private double placeAt(int variable, double bound, double size) {
        return Math.abs(bound) * tableau.program.scale[variable] < Numerics.HUGE_BOUND
                ? bound
                : placeWithoutBound(variable, bound, size);
    }

    /**
     * A variable with no bound cannot pay for any error, and in floating point its coefficient always has some. So one
     * whose coefficient is noise is taken where it stands.
     */
    private double placeWithoutBound(int variable, double bound, double size) {
        return noiseTest.isNoise(variable, size, bound) ? tableau.valueOf(variable) : bound;
    }
}
