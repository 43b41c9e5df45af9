package dev.kerf.problems.qap;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;

/**
 * Robust tabu search over exchanges of two facilities (Taillard, Robust taboo search for the quadratic assignment
 * problem, 1991). An iteration prices all exchanges in O(1) each.
 *
 * <p>Invariant: {@code placed[i][l]} is what facility i would cost at location l with all the others where they are,
 * and {@code delta[i][j]}, for i below j, is the change in cost from exchanging i and j. A move changes {@code placed}
 * by an outer product, or two when both matrices are asymmetric.
 */
final class RobustTabuSearch implements MemeticSearch.LocalSearch {
    /** Most searches last this many iterations a facility. */
    private static final int SHORT_SEARCH = 4;

    /** Each search in so many is this many times as long, which suits instances with no structure to inherit. */
    private static final int LONG_SEARCH_PERIOD = 32;

    private final QapData data;
    private final Run run;
    private final int n;
    private final double[][][] flows;
    private final double[][][] distances;
    private final double[][] twoWayFlow;
    private final double[][] twoWayDistance;
    private final double[][] placed;
    private final double[][] delta;
    private final int[][] tabuUntil;
    private final double[] flowChange;
    private final double[] distanceChange;
    private final double[] distanceChangeByFacility;
    private final int[] location;
    private int searches;
    private double chosenDelta;
    private int chosenFirst;
    private int chosenSecond;

    RobustTabuSearch(QapData data, Run run) {
        this.data = data;
        this.run = run;
        n = data.n;
        twoWayFlow = Matrices.mixWithTranspose(data.flow, 1, 1);
        twoWayDistance = Matrices.mixWithTranspose(data.distance, 1, 1);
        if (Matrices.isSymmetric(data.flow) || Matrices.isSymmetric(data.distance)) {
            flows = new double[][][] {Matrices.mixWithTranspose(data.flow, 0.5, 0.5)};
            distances = new double[][][] {twoWayDistance};
        } else {
            flows = new double[][][] {data.flow, Matrices.mixWithTranspose(data.flow, 0, 1)};
            distances = new double[][][] {data.distance, Matrices.mixWithTranspose(data.distance, 0, 1)};
        }
        placed = new double[n][n];
        delta = new double[n][n];
        tabuUntil = new int[n][n];
        flowChange = new double[n];
        distanceChange = new double[n];
        distanceChangeByFacility = new double[n];
        location = new int[n];
    }

    @Override
    public double improve(int[] permutation) {
        int iterations = SHORT_SEARCH * n * (++searches % LONG_SEARCH_PERIOD == 0 ? LONG_SEARCH_PERIOD : 1);
        double cost = data.cost(permutation);
        double best = cost;
        load(permutation);
        for (int now = 1;
                now <= iterations && !(now % (1 + 256 / n) == 0 && run.clock().expired());
                now++) {
            if (chooseMove(now, best - cost)) {
                cost += chosenDelta;
                forbidReturn(chosenFirst, now);
                forbidReturn(chosenSecond, now);
                exchange(chosenFirst, chosenSecond);
            }
            if (cost < best) {
                best = cost;
                System.arraycopy(location, 0, permutation, 0, n);
            }
            run.clock().charge((long) n * (n + 20) * (1 + flows.length) / 2);
        }
        return run.offer(permutation, "tabu-search");
    }

    private void load(int[] permutation) {
        System.arraycopy(permutation, 0, location, 0, n);
        for (int i = 0; i < n && !(i % 16 == 15 && run.clock().expired()); i++) {
            Arrays.fill(tabuUntil[i], 0);
            for (int l = 0; l < n; l++) {
                placed[i][l] = data.linear(i, l);
            }
            for (int term = 0; term < flows.length; term++) {
                for (int k = 0; k < n; k++) {
                    addMultiple(placed[i], flows[term][k][i], distances[term][location[k]]);
                }
            }
            run.clock().charge((long) n * n);
        }
        for (int i = 0; i < n; i++) {
            reprice(i);
        }
    }

    /** Finds the best exchange that is not tabu, or that changes the cost by less than {@code aspiration}. */
    private boolean chooseMove(int now, double aspiration) {
        chosenDelta = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n - 1; i++) {
            scanRow(i, now, aspiration);
        }
        return chosenDelta < Double.POSITIVE_INFINITY;
    }

    private void scanRow(int i, int now, double aspiration) {
        double[] deltas = delta[i];
        double least = chosenDelta;
        for (int j = i + 1; j < deltas.length; j++) {
            // Exchanges that change nothing abound among idle facilities, and would keep the search where it is.
            if (deltas[j] < least && deltas[j] != 0 && (deltas[j] < aspiration || !isTabu(i, j, now))) {
                least = deltas[j];
                chosenFirst = i;
                chosenSecond = j;
            }
        }
        chosenDelta = least;
    }

    private boolean isTabu(int i, int j, int now) {
        return tabuUntil[i][location[j]] > now && tabuUntil[j][location[i]] > now;
    }

    private void forbidReturn(int facility, int now) {
        tabuUntil[facility][location[facility]] = now + 2 + run.random().nextInt(n);
    }

    private void exchange(int r, int s) {
        for (int term = 0; term < flows.length; term++) {
            subtract(flows[term][r], flows[term][s], flowChange);
            subtract(distances[term][location[s]], distances[term][location[r]], distanceChange);
            for (int i = 0; i < n; i++) {
                distanceChangeByFacility[i] = distanceChange[location[i]];
            }
            for (int i = 0; i < n; i++) {
                addMultiple(placed[i], flowChange[i], distanceChange);
                updateDeltas(delta[i], i, flowChange, distanceChangeByFacility);
            }
        }
        Permutations.swap(location, r, s);
        reprice(r);
        reprice(s);
    }

    /** Computes afresh the deltas of the exchanges of one facility. */
    private void reprice(int i) {
        int here = location[i];
        for (int j = 0; j < n; j++) {
            int there = location[j];
            double change = placed[i][there] - placed[i][here] + placed[j][here] - placed[j][there];
            delta[Math.min(i, j)][Math.max(i, j)] = change + twoWayFlow[i][j] * twoWayDistance[here][there];
        }
    }

    private static void updateDeltas(double[] deltas, int i, double[] flow, double[] distance) {
        double ownFlow = flow[i];
        double ownDistance = distance[i];
        for (int j = i + 1; j < deltas.length; j++) {
            deltas[j] += (ownFlow - flow[j]) * (distance[j] - ownDistance);
        }
    }

    private static void subtract(double[] left, double[] right, double[] difference) {
        for (int k = 0; k < difference.length; k++) {
            difference[k] = left[k] - right[k];
        }
    }

    private static void addMultiple(double[] target, double factor, double[] source) {
        if (factor != 0) {
            for (int k = 0; k < target.length; k++) {
                target[k] += factor * source[k];
            }
        }
    }
}
