package dev.kerf.structures.permutation;

import java.util.ArrayList;
import java.util.List;

/**
 * A node of the compiled dependency graph: the maximum of a floor and some pieces. A MIN node is the gate of its
 * negation, a LINEAR node has one piece and no floor, and a side constraint is a gate that gives its violation.
 */
final class Gate {
    enum Rounding {
        NONE,
        /** Up to a whole number. */
        UP,
        /** To the distance from the nearest whole number. */
        DISTANCE
    }

    final List<Piece> pieces = new ArrayList<>(2);
    double floor;
    Rounding rounding = Rounding.NONE;

    /** Its coefficient in the objective. */
    double cost;

    /** Whether its value is a violation. */
    boolean check;

    /** Bounds on its value under all permutations. */
    double low;

    double high;

    /** Whether its value is whole under all permutations. */
    boolean whole;

    Gate(double floor) {
        this.floor = floor;
    }

    /** Returns whether its value is always that of its only piece. */
    boolean isAffine() {
        return floor == Double.NEGATIVE_INFINITY && pieces.size() == 1 && rounding == Rounding.NONE;
    }
}
