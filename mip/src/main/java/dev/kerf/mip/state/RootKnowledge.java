package dev.kerf.mip.state;

import dev.kerf.model.Row;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a search knows of the whole problem, so that another can go on without redoing the root. All but the basis is
 * in the model's columns.
 *
 * @param searched the {@link Fingerprint} of the presolved problem, or {@link #UNPRESOLVED}. Presolve and orbital fixing
 *     keep only some optima, so a tree that one presolve began must not be continued under another
 * @param bounds global bounds, by side
 * @param basis the root's states of the searched problem's columns, rows and cuts; it may be empty
 */
public record RootKnowledge(
        String searched,
        SortedMap<Integer, Double> bounds,
        SortedMap<Integer, Pseudocost> pseudocosts,
        List<Row> cuts,
        byte[] basis) {
    /** Marks a tree that goes on without presolve and symmetry, which is valid whatever began it. */
    public static final String UNPRESOLVED = "none";

    /** A side's mean gain per unit, and the number of observations behind it. */
    public record Pseudocost(double mean, int count) {}

    /** Returns what is known at the start of a search without presolve. */
    public static RootKnowledge none() {
        return new RootKnowledge(UNPRESOLVED, new TreeMap<>(), new TreeMap<>(), List.of(), new byte[0]);
    }

    public RootKnowledge unpresolved() {
        return new RootKnowledge(UNPRESOLVED, bounds, pseudocosts, cuts, new byte[0]);
    }

    /** Joins what several searches that began from the same knowledge have learnt. */
    public static RootKnowledge joined(List<RootKnowledge> all) {
        SortedMap<Integer, Double> bounds = new TreeMap<>();
        SortedMap<Integer, Pseudocost> pseudocosts = new TreeMap<>();
        for (RootKnowledge one : all) {
            one.bounds.forEach((side, bound) -> bounds.merge(side, bound, Math::max));
            one.pseudocosts.forEach((side, cost) -> pseudocosts.merge(side, cost, RootKnowledge::pooled));
        }
        RootKnowledge first = all.get(0);
        RootKnowledge joined = new RootKnowledge(first.searched, bounds, pseudocosts, first.cuts, first.basis);
        return all.stream().anyMatch(one -> one.searched.equals(UNPRESOLVED)) ? joined.unpresolved() : joined;
    }

    /** The counts overlap in what both began with, so they are not added. */
    private static Pseudocost pooled(Pseudocost a, Pseudocost b) {
        double mean = (a.mean * a.count + b.mean * b.count) / ((double) a.count + b.count);
        return new Pseudocost(mean, Math.max(a.count, b.count));
    }
}
