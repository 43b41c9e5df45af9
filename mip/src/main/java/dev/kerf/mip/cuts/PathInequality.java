package dev.kerf.mip.cuts;

import dev.kerf.model.Row;
import dev.kerf.model.arithmetic.SafeSum;
import dev.kerf.model.internal.Numerics;
import dev.kerf.structures.derivation.Derivation;
import dev.kerf.structures.derivation.Outward;
import dev.kerf.structures.derivation.RowSum;
import dev.kerf.structures.derivation.Step;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Mixes demands into one inequality. Each aggregation that is added says that some inflows sum to at least a demand,
 * and the demands rise: {@code D_1 < D_2 < ...}. An inflow enters the inequality either as itself, or as its opener
 * times the sum of the steps {@code D_l - D_(l-1)} of the demands that it can serve; together they reach the last
 * demand. For if {@code l} is the last demand with no open inflow of the second kind, the first kind meets it, and
 * every later step is paid for by an opener. One demand gives a dicut inequality, and the periods of a lot sizing model
 * give the (l, S) inequalities.
 *
 * <p>Van Roy and Wolsey, "Valid inequalities and separation for uncapacitated fixed charge networks", Operations
 * Research Letters 4, 1985.
 */
final class PathInequality {
    private final Relaxation relaxation;
    private final VariableBounds variableBounds;
    private final IntArrayList inflows = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final SafeSum side = new SafeSum(0);
    private final RowSum sum;
    private final List<Derivation> demands = new ArrayList<>();

    // by the bound that an inflow is measured from
    private final SparseSum largestWeight = new SparseSum();
    private final SparseSum servedDemand = new SparseSum();

    private double lastDemand;
    private boolean onOpeners;

    // the inequality that was kept: each inflow's bound, complemented if its opener stands for it, and its coefficient
    private final IntArrayList keptBounds = new IntArrayList();
    private final DoubleArrayList keptCoefficients = new DoubleArrayList();
    private double keptDemand;
    private int keptPremises;

    PathInequality(Relaxation relaxation, VariableBounds variableBounds) {
        this.relaxation = relaxation;
        this.variableBounds = variableBounds;
        sum = new RowSum(relaxation);
    }

    /** Starts an inequality. If it is to be on openers, each stands for its inflow even where the inflow is less. */
    void clear(boolean onOpeners) {
        this.onOpeners = onOpeners;
        largestWeight.clear(2 * relaxation.variableCount());
        servedDemand.clear(2 * relaxation.variableCount());
        demands.clear();
        lastDemand = 0;
    }

    /** Adds {@code sign * aggregation >= 0}, with its demand capped, if that demand is above the last. */
    boolean add(Aggregation aggregation, double sign, double maxDemand) {
        double next = Math.min(collectInflows(aggregation, sign), maxDemand);
        if (next <= lastDemand + Relaxation.FRACTIONAL) {
            return false;
        }
        double step = Outward.sumUp(next, -lastDemand);
        for (int k = 0; k < inflows.size(); k++) {
            int bound = inflows.getInt(k);
            largestWeight.set(bound, Math.max(weights.getDouble(k), largestWeight.get(bound)));
            servedDemand.set(bound, Outward.sumUp(servedDemand.get(bound), step));
        }
        if (sum.isRecording()) {
            demands.add(Objects.requireNonNull(sum.derivationOf(sum.toRow())));
        }
        lastDemand = next;
        return true;
    }

    /** Derives that the inflows meet a demand, and returns it, or 0 if there is none that can be trusted. */
    private double collectInflows(Aggregation aggregation, double sign) {
        inflows.clear();
        weights.clear();
        side.reset(0);
        aggregation.copyTo(sum, -sign);
        double magnitude = 0;
        relaxation.clock.charge(20 + 14L * aggregation.size());
        for (int term = 0; term < sum.size(); term++) {
            int variable = sum.variable(term);
            double coefficient = sum.coefficient(term);
            double kept = 0;
            if (!aggregation.isNegligible(variable, coefficient)) {
                int asInflow = 2 * variable + (coefficient > 0 ? 1 : 0);
                int bound = variableBounds.opener(asInflow) != VariableBounds.NONE && !isSaturated(asInflow)
                        ? asInflow
                        : relaxation.nearerBound(variable);
                if (Double.isInfinite(relaxation.bound(bound))) {
                    return 0;
                }
                magnitude = Math.max(magnitude, Math.abs(coefficient * relaxation.bound(bound)));
                if (bound == asInflow && relaxation.lower[variable] < relaxation.upper[variable]) {
                    kept = sum.roundedFor(term, coefficient > 0);
                    side.addProduct(-kept, relaxation.bound(bound));
                    inflows.add(bound);
                    weights.add(Math.abs(kept));
                }
            }
            sum.relax(term, kept);
        }
        side.add(sum.side());
        double demand = -side.upper();
        return demand * Numerics.MAX_CANCELLATION > magnitude ? demand : 0;
    }

    private boolean isSaturated(int bound) {
        return relaxation.distanceFrom(bound ^ 1) <= Relaxation.AT_BOUND;
    }

    /** Returns the share of the last demand by which the point violates the inequality. */
    double relativeViolation() {
        double supply = 0;
        for (int k = 0; k < servedDemand.size(); k++) {
            int bound = servedDemand.index(k);
            supply += Math.min(asFlow(bound), asOpener(bound));
        }
        relaxation.clock.charge(10L * servedDemand.size());
        return 1 - supply / lastDemand;
    }

    private double asFlow(int bound) {
        return onOpeners && variableBounds.opener(bound) != VariableBounds.NONE
                ? Double.POSITIVE_INFINITY
                : largestWeight.get(bound) * relaxation.distanceFrom(bound);
    }

    private double asOpener(int bound) {
        int opener = variableBounds.opener(bound);
        return opener == VariableBounds.NONE
                ? Double.POSITIVE_INFINITY
                : servedDemand.get(bound) * relaxation.literalValue(opener);
    }

    /** Keeps the inequality of the demands so far, in place of any kept before. */
    void keep() {
        keptDemand = lastDemand;
        keptPremises = demands.size();
        keptBounds.clear();
        keptCoefficients.clear();
        for (int k = 0; k < servedDemand.size(); k++) {
            int bound = servedDemand.index(k);
            boolean opener = prefersOpener(bound);
            keptBounds.add(opener ? ~bound : bound);
            keptCoefficients.add(opener ? servedDemand.get(bound) : largestWeight.get(bound));
        }
        relaxation.clock.charge(6L * keptBounds.size());
    }

    /** Derives the inequality that was kept; null if it makes no good cut. */
    @Nullable
    Row cut(CutBuilder builder) {
        builder.start(-keptDemand);
        for (int k = 0; k < keptPremises; k++) {
            builder.addPremise(demands.get(k));
        }
        for (int k = 0; k < keptBounds.size(); k++) {
            int bound = keptBounds.getInt(k);
            double coefficient = keptCoefficients.getDouble(k);
            if (bound < 0) {
                builder.addLiteral(variableBounds.opener(~bound), -coefficient);
                builder.addPremise(builder.isRecording() ? variableBounds.premiseOfOpener(~bound) : null);
            } else {
                builder.add(bound >> 1, (bound & 1) == 1 ? coefficient : -coefficient, relaxation.bound(bound));
            }
        }
        return builder.conclude(Step.Rule.PATH);
    }

    /** In a tie the opener wins, unless the inflow could never deliver what the opener is credited with. */
    private boolean prefersOpener(int bound) {
        double saving = asFlow(bound) - asOpener(bound);
        if (Math.abs(saving) > Relaxation.AT_BOUND) {
            return saving > 0;
        }
        double range = relaxation.isBinary(bound >> 1) ? 1 : variableBounds.openRange(bound);
        return servedDemand.get(bound) <= largestWeight.get(bound) * range;
    }
}
