package dev.kerf.mip.cuts;

import dev.kerf.model.Row;
import dev.kerf.structures.Sides;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sparse Gaussian elimination on the integral rows, modulo a prime {@code k}, of the columns furthest from their bounds
 * first. With every variable measured from its nearer bound, a sum of rows says {@code sum r_j z_j = f (mod k)}. Unless
 * {@code f} is 0, dividing by {@code k} and rounding gives {@code sum min(r_j / f, (k - r_j) / (k - f)) z_j >= 1}. The
 * elimination only finds the multipliers of such a sum; the cut is derived from the rows like any other rounding.
 *
 * <p>Caprara, Fischetti and Letchford, "On the separation of maximally violated mod-k cuts", Mathematical Programming
 * 87, 2000; Koster, Zymolka and Kutschka, "Algorithms to separate {0, 1/2}-Chvátal-Gomory cuts", Algorithmica 55, 2009.
 */
final class ModularElimination {
    /** The left side of a useful cut is less than this at the point. */
    private static final double MAX_WEIGHT = 0.95;

    private static final int MAX_TERMS = 200;

    /** The sums of one elimination share many rows, so the pool would pick few. A call derives only the best. */
    private static final int MAX_CUTS = 20;

    private static final int MAX_DERIVATIONS = 3 * MAX_CUTS;

    /** A sum of rows: its columns that are off their bounds, then its slacks, ascending, each packed with its residue. */
    private static final class Congruence {
        long[] terms;
        int side;
        double slack;
        boolean retired;

        /** The multiple that gives the deepest cut, once the sum is known to give one. */
        int multiple;

        Congruence(long[] terms, int side) {
            this.terms = terms;
            this.side = side;
        }

        int residueOf(int column) {
            int position = retired ? terms.length : ~Arrays.binarySearch(terms, term(column, 0));
            return position < terms.length && variable(terms[position]) == column ? residue(terms[position]) : 0;
        }
    }

    private final Separation separation;
    private final Relaxation relaxation;
    private final int modulus;

    /** For each column, the sums that hold it or once did. */
    private final Int2ObjectOpenHashMap<List<Congruence>> occurrences = new Int2ObjectOpenHashMap<>();

    private final Ranking columns = new Ranking();
    private long[] merged = new long[2 * MAX_TERMS];
    private final List<Congruence> violated = new ArrayList<>();
    private final Ranking scores = new Ranking();

    ModularElimination(Separation separation, int prime) {
        this.separation = separation;
        relaxation = separation.relaxation;
        modulus = prime;
    }

    /** Emits the best cuts that it meets, and returns whether there were any. */
    boolean run() {
        int offset = separation.randomRow(relaxation.rowCount);
        for (int k = 0; k < relaxation.rowCount && separation.hasBudget(); k++) {
            int row = (k + offset) % relaxation.rowCount;
            int slack = relaxation.slack(row);
            if (relaxation.integer[slack] && relaxation.boundDistance(slack) < MAX_WEIGHT) {
                addRow(row);
            }
        }
        for (int column : columns.highestFirst(relaxation.clock)) {
            if (separation.hasBudget()) {
                eliminate(column);
            }
        }
        return emitBest();
    }

    private boolean emitBest() {
        int[] order = scores.highestFirst(relaxation.clock);
        int cuts = 0;
        for (int k = 0; k < Math.min(order.length, MAX_DERIVATIONS) && cuts < MAX_CUTS; k++) {
            cuts += emit(violated.get(order[k])) ? 1 : 0;
        }
        return cuts > 0;
    }

    private static long term(int variable, int residue) {
        return (long) variable << Integer.SIZE | residue;
    }

    private static int variable(long term) {
        return (int) (term >> Integer.SIZE);
    }

    private static int residue(long term) {
        return (int) term;
    }

    private int reduce(double whole) {
        return whole == 0 ? 0 : Math.floorMod((long) whole, modulus);
    }

    private int nearerBound(int variable) {
        return reduce(relaxation.bound(relaxation.nearerBound(variable)));
    }

    private void addRow(int index) {
        Row row = relaxation.row(index);
        if (merged.length <= row.size()) {
            merged = new long[2 * row.size()];
        }
        long side = nearerBound(relaxation.slack(index));
        int size = 0;
        for (int k = 0; k < row.size(); k++) {
            int residue = reduce(row.coefficient(k));
            if (residue != 0) {
                side -= (long) residue * nearerBound(row.column(k));
                if (relaxation.boundDistance(row.column(k)) > Relaxation.AT_BOUND) {
                    merged[size++] = term(row.column(k), residue);
                }
            }
        }
        relaxation.clock.charge(6L * row.size() + 30L * size);
        if (size == 0 && side % modulus == 0) {
            return;
        }
        Arrays.sort(merged, 0, size);
        merged[size] = term(relaxation.slack(index), modulus - 1);
        Congruence sum = new Congruence(Arrays.copyOf(merged, size + 1), Math.floorMod(side, modulus));
        for (int k = 0; k < size; k++) {
            register(variable(sum.terms[k]), sum);
        }
        examine(sum);
    }

    private void register(int column, Congruence sum) {
        List<Congruence> sums = occurrences.get(column);
        if (sums == null) {
            sums = new ArrayList<>();
            occurrences.put(column, sums);
            columns.add(column, relaxation.boundDistance(column));
        }
        sums.add(sum);
    }

    /** Pivots on the sum with the least slack, and of those on the shortest. */
    private void eliminate(int column) {
        List<Congruence> sums = occurrences.get(column);
        Congruence pivot = null;
        for (Congruence sum : sums) {
            if (sum.residueOf(column) != 0 && (pivot == null || pivotCost(sum) < pivotCost(pivot))) {
                pivot = sum;
            }
        }
        relaxation.clock.charge(20L * sums.size());
        if (pivot == null) {
            return;
        }
        int negatedInverse = 1;
        while ((negatedInverse * pivot.residueOf(column) + 1) % modulus != 0) {
            negatedInverse++;
        }
        pivot.retired = true;
        for (int k = 0; k < sums.size() && separation.hasBudget(); k++) {
            int residue = sums.get(k).residueOf(column);
            if (residue != 0) {
                add(pivot, residue * negatedInverse % modulus, sums.get(k));
                examine(sums.get(k));
            }
        }
    }

    private static double pivotCost(Congruence sum) {
        return sum.slack + Relaxation.FRACTIONAL * sum.terms.length;
    }

    private void add(Congruence pivot, int multiplier, Congruence target) {
        long[] old = target.terms;
        int size = 0;
        int kept = 0;
        for (long term : pivot.terms) {
            int variable = variable(term);
            while (kept < old.length && variable(old[kept]) < variable) {
                merged[size++] = old[kept++];
            }
            int residue = multiplier * residue(term);
            if (kept < old.length && variable(old[kept]) == variable) {
                residue += residue(old[kept++]);
            } else if (variable < relaxation.columnCount) {
                register(variable, target);
            }
            residue %= modulus;
            if (residue != 0) {
                merged[size++] = term(variable, residue);
            }
        }
        System.arraycopy(old, kept, merged, size, old.length - kept);
        target.terms = Arrays.copyOf(merged, size + old.length - kept);
        target.side = (target.side + multiplier * pivot.side) % modulus;
        relaxation.clock.charge(30 + 10L * pivot.terms.length + 6L * target.terms.length);
    }

    /** Retires a sum that gives a cut, or that is too slack or too long to lead to one. */
    private void examine(Congruence sum) {
        double distance = 0;
        sum.slack = 0;
        for (long term : sum.terms) {
            double own = relaxation.boundDistance(variable(term));
            distance += own;
            sum.slack += variable(term) < relaxation.columnCount ? 0 : own;
        }
        boolean cuts = sum.side != 0 && distance < MAX_WEIGHT * (modulus - 1) && noteDeepestMultiple(sum);
        sum.retired = cuts || sum.slack >= MAX_WEIGHT || sum.terms.length > MAX_TERMS;
    }

    /** A sum and its negative give the same cut, so half of the multiples suffice. */
    private boolean noteDeepestMultiple(Congruence sum) {
        double leastWeight = MAX_WEIGHT;
        for (int multiple = 1; 2 * multiple <= modulus; multiple++) {
            double weight = weight(sum, multiple);
            if (weight < leastWeight) {
                leastWeight = weight;
                sum.multiple = multiple;
            }
        }
        if (sum.multiple != 0) {
            scores.add(violated.size(), (1 - leastWeight) / lengthOfRows(sum));
            violated.add(sum);
        }
        return sum.multiple != 0;
    }

    private long lengthOfRows(Congruence sum) {
        long length = 0;
        for (long term : sum.terms) {
            int row = variable(term) - relaxation.columnCount;
            length += row < 0 ? 0 : relaxation.row(row).size();
        }
        return length;
    }

    /** Returns the left side of the cut from a multiple of a sum, at the point. */
    private double weight(Congruence sum, int multiple) {
        double side = multiple * sum.side % modulus;
        double weight = 0;
        for (long term : sum.terms) {
            int residue = multiple * residue(term) % modulus;
            int up = Sides.isUpper(relaxation.nearerBound(variable(term))) ? modulus - residue : residue;
            weight += Math.min(up / side, (modulus - up) / (modulus - side)) * relaxation.boundDistance(variable(term));
        }
        relaxation.clock.charge(6L * sum.terms.length);
        return weight;
    }

    /** A row's multiplier is minus the residue of its slack, and is taken as near to zero as it can be. */
    private boolean emit(Congruence sum) {
        separation.aggregation.clear();
        for (long term : sum.terms) {
            if (variable(term) >= relaxation.columnCount) {
                int multiplier = modulus - sum.multiple * residue(term) % modulus;
                separation.aggregation.add(
                        variable(term) - relaxation.columnCount,
                        2 * multiplier > modulus ? multiplier - modulus : multiplier);
            }
        }
        return separation.emit(separation.round(modulus, 0));
    }
}
