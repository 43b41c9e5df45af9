package dev.kerf.testkit;

import dev.kerf.model.Row;
import dev.kerf.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A dense simplex in rational arithmetic that shares nothing with the solver. Variables are the columns, then the rows'
 * activities. Feasibility is restored as in Dutertre and de Moura, "A fast linear-arithmetic solver for DPLL(T)" (2006),
 * and Bland's rule makes both phases finite.
 *
 * <p>Invariant: each basic variable equals its tableau row times the nonbasic ones. The last row is the objective.
 */
final class ExactSimplex {
    private final int rowCount;
    private final Rational[][] tableau;
    private final int[] basic;
    private final int[] nonbasic;
    private final Rational[] value;
    private Box box;

    /** Bounds on every variable, null where there is none. */
    record Box(@Nullable Rational[] lower, @Nullable Rational[] upper) {
        /** Returns this box with one variable's bounds intersected with the given ones. */
        Box restrict(int variable, @Nullable Rational least, @Nullable Rational most) {
            Box smaller = new Box(lower.clone(), upper.clone());
            if (least != null && !isBelow(variable, least)) {
                smaller.lower[variable] = least;
            }
            if (most != null && !isAbove(variable, most)) {
                smaller.upper[variable] = most;
            }
            return smaller;
        }

        boolean isBelow(int variable, Rational value) {
            Rational bound = lower[variable];
            return bound != null && value.compareTo(bound) < 0;
        }

        boolean isAbove(int variable, Rational value) {
            Rational bound = upper[variable];
            return bound != null && value.compareTo(bound) > 0;
        }

        @Nullable
        Rational bound(int variable, int direction) {
            return direction > 0 ? upper[variable] : lower[variable];
        }
    }

    /** Takes the rows' terms and the costs to minimise; sides and bounds come with each {@link #solve}. */
    ExactSimplex(List<Row> rows, double[] cost) {
        rowCount = rows.size();
        tableau = new Rational[rowCount + 1][cost.length];
        for (int i = 0; i < rowCount; i++) {
            Arrays.fill(tableau[i], Rational.ZERO);
            for (int k = 0; k < rows.get(i).size(); k++) {
                tableau[i][rows.get(i).column(k)] = Rational.of(rows.get(i).coefficient(k));
            }
        }
        Arrays.setAll(tableau[rowCount], j -> Rational.of(cost[j]));
        nonbasic = IntStream.range(0, cost.length).toArray();
        basic = IntStream.rangeClosed(cost.length, cost.length + rowCount).toArray();
        value = new Rational[cost.length + rowCount + 1];
        Arrays.fill(value, Rational.ZERO);
        box = new Box(new Rational[0], new Rational[0]);
    }

    Rational value(int variable) {
        return value[variable];
    }

    Rational objective() {
        return value[value.length - 1];
    }

    /** Solves from the last basis. After {@code UNBOUNDED} the values are feasible. */
    Status solve(Box bounds) {
        box = bounds;
        for (int v = 0; v < value.length - 1; v++) {
            Rational lower = box.lower[v];
            if (lower != null && box.isAbove(v, lower)) {
                return Status.INFEASIBLE;
            }
        }
        for (int k = 0; k < nonbasic.length; k++) {
            int direction = repairDirection(nonbasic[k]);
            if (direction != 0) {
                move(k, distanceToBound(nonbasic[k], -direction));
            }
        }
        return restoreFeasibility() ? optimize() : Status.INFEASIBLE;
    }

    private boolean restoreFeasibility() {
        while (true) {
            int row = -1;
            for (int i = 0; i < rowCount; i++) {
                if (repairDirection(basic[i]) != 0 && (row < 0 || basic[i] < basic[row])) {
                    row = i;
                }
            }
            if (row < 0) {
                return true;
            }
            int direction = repairDirection(basic[row]);
            int entering = chooseEntering(row, direction);
            if (entering < 0) {
                return false;
            }
            move(entering, distanceToBound(basic[row], -direction).over(tableau[row][entering]));
            pivot(row, entering);
        }
    }

    private Status optimize() {
        for (int entering = chooseEntering(rowCount, -1); entering >= 0; entering = chooseEntering(rowCount, -1)) {
            int direction = -tableau[rowCount][entering].signum();
            Rational step = box.bound(nonbasic[entering], direction) == null
                    ? null
                    : distanceToBound(nonbasic[entering], direction);
            int leaving = -1;
            for (int i = 0; i < rowCount; i++) {
                int way = direction * tableau[i][entering].signum();
                if (way != 0 && box.bound(basic[i], way) != null) {
                    Rational allowed = distanceToBound(basic[i], way).over(tableau[i][entering]);
                    int order = step == null ? -1 : direction * allowed.compareTo(step);
                    if (order < 0 || (order == 0 && leaving >= 0 && basic[i] < basic[leaving])) {
                        step = allowed;
                        leaving = i;
                    }
                }
            }
            if (step == null) {
                return Status.UNBOUNDED;
            }
            move(entering, step);
            if (leaving >= 0) {
                pivot(leaving, entering);
            }
        }
        return Status.OPTIMAL;
    }

    /** Returns the place of the first nonbasic variable that has room to move a row in a direction, or -1. */
    private int chooseEntering(int row, int direction) {
        int chosen = -1;
        for (int k = 0; k < nonbasic.length; k++) {
            int way = direction * tableau[row][k].signum();
            boolean hasRoom = way != 0 && !value[nonbasic[k]].equals(box.bound(nonbasic[k], way));
            if (hasRoom && (chosen < 0 || nonbasic[k] < nonbasic[chosen])) {
                chosen = k;
            }
        }
        return chosen;
    }

    private int repairDirection(int variable) {
        return box.isBelow(variable, value[variable]) ? 1 : box.isAbove(variable, value[variable]) ? -1 : 0;
    }

    private Rational distanceToBound(int variable, int side) {
        return Objects.requireNonNull(box.bound(variable, side)).minus(value[variable]);
    }

    private void move(int place, Rational step) {
        value[nonbasic[place]] = value[nonbasic[place]].plus(step);
        for (int i = 0; i <= rowCount; i++) {
            value[basic[i]] = value[basic[i]].plus(tableau[i][place].times(step));
        }
    }

    private void pivot(int row, int place) {
        Rational[] solved = tableau[row];
        Rational inverse = Rational.ONE.over(solved[place]);
        Arrays.setAll(
                solved, k -> k == place ? inverse : solved[k].times(inverse).negate());
        for (int i = 0; i <= rowCount; i++) {
            Rational[] other = tableau[i];
            Rational factor = other[place];
            if (i != row && factor.signum() != 0) {
                other[place] = Rational.ZERO;
                Arrays.setAll(other, k -> other[k].plus(factor.times(solved[k])));
            }
        }
        int leaving = basic[row];
        basic[row] = nonbasic[place];
        nonbasic[place] = leaving;
    }
}
