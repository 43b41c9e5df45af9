package dev.kerf.problems.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A steady-state memetic algorithm on permutations: a small population of local optima, from which each step breeds one
 * more. A population that has stopped changing is replaced by a fresh and larger one, so easy instances get a quick
 * answer and hard ones a wide search. The members' values are distinct, which keeps out clones and symmetric twins.
 *
 * <p>Merz and Freisleben, Fitness landscape analysis and memetic algorithms for the quadratic assignment problem, 2000;
 * Schiavinotto and Stützle, The linear ordering problem: instances, search space analysis and algorithms, 2004.
 */
public final class MemeticSearch implements Runnable {
    private static final int FIRST_POPULATION = 8;
    private static final int LARGEST_POPULATION = 200;

    /** A population is given up after this many offspring a member in a row have failed to enter it. */
    private static final int PATIENCE = 6;

    /** The problem's part of the search. */
    public interface LocalSearch {
        /** Improves a permutation in place, charges the work, offers the outcome to the run and returns its value. */
        double improve(int[] permutation);
    }

    /** What an offspring inherits. */
    public enum Crossover {
        /** Each entry has its position in one parent: the cycle crossover, for assignments. */
        POSITIONS,
        /** Some entries of one parent are put in the order that they have in the other, for sequences. */
        ORDER
    }

    private final int n;
    private final LocalSearch localSearch;
    private final Crossover crossover;
    private final SplittableRandom random;
    private final List<int[]> members = new ArrayList<>();
    private final DoubleArrayList values = new DoubleArrayList();
    private int capacity = FIRST_POPULATION;
    private int failures;
    private int @Nullable [] start;

    /** Prepares a search whose first member comes from {@code start}. */
    public MemeticSearch(int[] start, LocalSearch localSearch, Crossover crossover, SplittableRandom random) {
        this.n = start.length;
        this.start = start.clone();
        this.localSearch = localSearch;
        this.crossover = crossover;
        this.random = random;
    }

    /** Takes one step. */
    @Override
    public void run() {
        int[] child = members.size() < capacity ? founder() : offspring();
        double value = localSearch.improve(child);
        failures = admit(child, value) ? 0 : failures + 1;
        if (failures > PATIENCE * capacity) {
            restart();
        }
    }

    private int[] founder() {
        int[] founder = start != null ? start : Permutations.random(n, random);
        start = null;
        return founder;
    }

    private int[] offspring() {
        int first = random.nextInt(capacity);
        int second = (first + 1 + random.nextInt(capacity - 1)) % capacity;
        int[] mother = members.get(first);
        int[] father = members.get(second);
        int[] child = crossover == Crossover.POSITIONS ? mixCycles(mother, father) : mixOrders(mother, father);
        boolean clone = Arrays.equals(child, mother) || Arrays.equals(child, father);
        if (clone || failures > capacity) {
            mutate(child);
        }
        return child;
    }

    private int[] mixCycles(int[] mother, int[] father) {
        int[] positionInMother = Permutations.inverse(mother);
        int[] child = new int[n];
        Arrays.fill(child, -1);
        for (int first = 0; first < n; first++) {
            int[] parent = random.nextBoolean() ? mother : father;
            for (int i = first; child[i] < 0; i = positionInMother[father[i]]) {
                child[i] = parent[i];
            }
        }
        return child;
    }

    private int[] mixOrders(int[] mother, int[] father) {
        boolean[] chosen = new boolean[n];
        for (int i = 0; i < n; i++) {
            chosen[i] = random.nextBoolean();
        }
        int[] child = mother.clone();
        int next = 0;
        for (int i = 0; i < n; i++) {
            if (chosen[mother[i]]) {
                while (!chosen[father[next]]) {
                    next++;
                }
                child[i] = father[next++];
            }
        }
        return child;
    }

    private void mutate(int[] child) {
        for (int swaps = 2 + random.nextInt(1 + n / 6); swaps > 0; swaps--) {
            Permutations.swap(child, random.nextInt(n), random.nextInt(n));
        }
    }

    private boolean admit(int[] child, double value) {
        int worst = 0;
        for (int k = 0; k < members.size(); k++) {
            if (value == values.getDouble(k)) {
                members.set(k, child); // drifts along a plateau
                return false;
            }
            worst = values.getDouble(k) > values.getDouble(worst) ? k : worst;
        }
        if (members.size() < capacity) {
            members.add(child);
            values.add(value);
            return true;
        }
        boolean better = value < values.getDouble(worst);
        if (better) {
            members.set(worst, child);
            values.set(worst, value);
        }
        return better;
    }

    private void restart() {
        members.clear();
        values.clear();
        failures = 0;
        capacity = Math.min(LARGEST_POPULATION, capacity + capacity / 2);
    }
}
