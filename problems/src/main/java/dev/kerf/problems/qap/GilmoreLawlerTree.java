package dev.kerf.problems.qap;

import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/**
 * Depth-first branch-and-bound with the Gilmore-Lawler bound (Gilmore, 1962; Lawler, 1963), fixing by reduced costs,
 * and orbital branching (Fischetti, Monaci and Salvagnin, Three ideas for the quadratic assignment problem, 2012).
 *
 * <p>Invariant: at a node, {@code linear[i][l]} is what free facility i costs at free location l on its own and with the
 * facilities already placed. It is infinite once no completion with that pair can beat the incumbent, which a finished
 * child shows for its own pair and for all that a symmetry of the node maps it to.
 */
final class GilmoreLawlerTree {
    /** Sets of facilities and locations are bits of a long. No larger tree could be finished. */
    static final int LARGEST_SIZE = Long.SIZE;

    private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

    /** A subtree's size is taken to grow as this power of its gap. */
    private static final int GROWTH = 4;

    /** Placing one of many idle facilities decides next to nothing, so it counts as a very large subtree. */
    private static final double IDLE_PENALTY = 1e6;

    private final QapData data;
    private final Run run;
    private final int n;
    private final SortedRows flowRows;
    private final SortedRows distanceRows;
    private final MatrixSymmetry flowSymmetry;
    private final MatrixSymmetry distanceSymmetry;
    private final double[][] cost;
    private final LinearAssignment assignment;
    private final Node[] path;
    private final int[] location;
    private long idleFacilities;
    private long idleLocations;

    /** The node at one depth, with its children in the order in which to visit them. */
    private static final class Node {
        final double[][] linear;
        final int[] facilities;
        final int[] locations;
        final long[] facilityOrbit;
        final long[] locationOrbit;
        final int[] childFacility;
        final int[] childLocation;
        final double[] childBound;
        final int[] childOrder;
        long freeFacilities;
        long freeLocations;
        double fixedCost;

        Node(int n, int size) {
            linear = new double[n][n];
            facilities = new int[size];
            locations = new int[size];
            facilityOrbit = new long[n];
            locationOrbit = new long[n];
            childFacility = new int[size];
            childLocation = new int[size];
            childBound = new double[size];
            childOrder = Permutations.identity(size);
        }
    }

    /** The rows of a matrix, restricted to the free indices and sorted. */
    private static final class SortedRows {
        final double[][] matrix;
        final int[][] order;
        final double[][] rows;

        SortedRows(double[][] matrix, int sign) {
            int n = matrix.length;
            this.matrix = matrix;
            rows = new double[n][n + 1];
            order = new int[n][];
            for (int i = 0; i < n; i++) {
                double[] row = matrix[i];
                double[] keys = new double[n];
                Arrays.setAll(keys, k -> sign * row[k]);
                order[i] = Permutations.sortedBy(keys);
            }
        }

        /** {@return the free indices whose restricted rows are zero, if they are most; otherwise none} */
        long idleMajority(int[] free) {
            long idle = 0;
            for (int index : free) {
                idle |= rows[index][0] == 0 && rows[index][free.length - 2] == 0 ? 1L << index : 0;
            }
            return 2 * Long.bitCount(idle) > free.length ? idle : 0;
        }

        void restrict(int index, long free) {
            long others = free & ~(1L << index);
            double[] row = rows[index];
            int size = 0;
            for (int k : order[index]) {
                row[size] = matrix[index][k];
                size += (int) (others >>> k) & 1;
            }
        }
    }

    GilmoreLawlerTree(QapData problem, Run run) {
        this.data = problem.symmetrized();
        this.run = run;
        n = data.n;
        flowRows = new SortedRows(data.flow, -1);
        distanceRows = new SortedRows(data.distance, 1);
        flowSymmetry = new MatrixSymmetry(data.flow, data.ownFlow, run.clock());
        distanceSymmetry = new MatrixSymmetry(data.distance, data.ownDistance, run.clock());
        cost = new double[n][n];
        assignment = new LinearAssignment(cost, run.clock());
        location = new int[n];
        path = new Node[n + 1];
        Arrays.setAll(path, depth -> new Node(n, n - depth));
    }

    /** Searches until the incumbent is proved optimal or the clock expires. */
    void solve() {
        Node root = path[0];
        root.freeFacilities = -1L >>> (Long.SIZE - n);
        root.freeLocations = root.freeFacilities;
        listFree(root);
        for (int i = 0; i < n; i++) {
            for (int l = 0; l < n; l++) {
                root.linear[i][l] = data.linear(i, l);
            }
        }
        if (explore(0)) {
            run.close();
        }
    }

    /** {@return whether the subtree was finished} */
    private boolean explore(int depth) {
        Node node = path[depth];
        run.count(1, 0);
        if (run.nodes() % 16 == 0 && !run.proceed()) {
            return false;
        }
        double bound = bound(node);
        if (bound < run.cutoff()) {
            offerAssignment(node);
        }
        if (bound >= run.cutoff() || depth >= n - 1) {
            return true;
        }
        fixByReducedCosts(node, bound);
        findOrbits(node, depth);
        chooseChildren(node, bound);
        for (int child : node.childOrder) {
            int facility = node.childFacility[child];
            int place = node.childLocation[child];
            if (node.childBound[child] < run.cutoff() && node.linear[facility][place] != FORBIDDEN) {
                if (depth == 0) {
                    run.raiseBound(node.childBound[child]);
                }
                descend(depth, facility, place);
                if (!explore(depth + 1)) {
                    return false;
                }
            }
            forbid(node, node.facilityOrbit[facility], node.locationOrbit[place]);
        }
        return true;
    }

    private double bound(Node node) {
        int size = node.facilities.length;
        for (int k = 0; k < size; k++) {
            flowRows.restrict(node.facilities[k], node.freeFacilities);
            distanceRows.restrict(node.locations[k], node.freeLocations);
        }
        for (int row = 0; row < size; row++) {
            fillCosts(node, row);
        }
        run.clock().charge((long) size * size * size / 2 + 10L * size * n);
        return node.fixedCost + assignment.solve(size);
    }

    /** Charges a facility, at each location, the least scalar product of its free flows and the free distances. */
    private void fillCosts(Node node, int row) {
        double[] flows = flowRows.rows[node.facilities[row]];
        double[] linear = node.linear[node.facilities[row]];
        int terms = node.facilities.length - 1;
        while (terms > 0 && flows[terms - 1] == 0) {
            terms--;
        }
        for (int column = 0; column < node.locations.length; column++) {
            double sum = linear[node.locations[column]];
            if (sum != FORBIDDEN) {
                double[] distances = distanceRows.rows[node.locations[column]];
                for (int k = 0; k < terms; k++) {
                    sum += flows[k] * distances[k];
                }
            }
            cost[row][column] = sum;
        }
    }

    private void offerAssignment(Node node) {
        for (int row = 0; row < node.facilities.length; row++) {
            location[node.facilities[row]] = node.locations[assignment.columnOf(row)];
        }
        run.offer(location, "branch-and-bound");
        run.clock().charge((long) n * n);
    }

    private void fixByReducedCosts(Node node, double bound) {
        for (int row = 0; row < node.facilities.length; row++) {
            for (int column = 0; column < node.locations.length; column++) {
                if (bound + assignment.reducedCost(row, column) >= run.cutoff()) {
                    node.linear[node.facilities[row]][node.locations[column]] = FORBIDDEN;
                }
            }
        }
    }

    private void findOrbits(Node node, int depth) {
        for (int k = 0; k < node.facilities.length; k++) {
            node.facilityOrbit[node.facilities[k]] = flowSymmetry.orbit(depth, node.facilities[k], node.freeFacilities);
            node.locationOrbit[node.locations[k]] =
                    distanceSymmetry.orbit(depth, node.locations[k], node.freeLocations);
        }
    }

    /** Branches on the facility or the location whose children promise the smallest subtrees. */
    private void chooseChildren(Node node, double bound) {
        int size = node.facilities.length;
        idleFacilities = flowRows.idleMajority(node.facilities);
        idleLocations = distanceRows.idleMajority(node.locations);
        double least = Double.POSITIVE_INFINITY;
        int chosen = 0;
        for (int line = 0; line < 2 * size; line++) {
            double estimate = estimateSubtrees(node, line % size, line < size, run.best() - bound);
            if (estimate < least) {
                least = estimate;
                chosen = line;
            }
        }
        for (int k = 0; k < size; k++) {
            int row = chosen < size ? chosen : k;
            int column = chosen < size ? k : chosen - size;
            node.childFacility[k] = node.facilities[row];
            node.childLocation[k] = node.locations[column];
            node.childBound[k] = bound + assignment.reducedCost(row, column);
        }
        DoubleArrays.quickSortIndirect(node.childOrder, node.childBound);
    }

    private double estimateSubtrees(Node node, int line, boolean isRow, double gap) {
        double estimate = 0;
        long seen = 0;
        for (int k = 0; k < node.facilities.length; k++) {
            int facility = node.facilities[isRow ? line : k];
            int place = node.locations[isRow ? k : line];
            if (node.linear[facility][place] != FORBIDDEN && (seen >>> (isRow ? place : facility) & 1) == 0) {
                seen |= isRow ? node.locationOrbit[place] : node.facilityOrbit[facility];
                double left = 1 - assignment.reducedCost(isRow ? line : k, isRow ? k : line) / gap;
                double subtree = 1;
                for (int power = 0; power < GROWTH; power++) {
                    subtree *= left;
                }
                boolean idle = ((idleFacilities >>> facility | idleLocations >>> place) & 1) != 0;
                estimate += idle ? IDLE_PENALTY : subtree;
            }
        }
        return estimate;
    }

    private void descend(int depth, int facility, int place) {
        Node node = path[depth];
        Node child = path[depth + 1];
        location[facility] = place;
        child.fixedCost = node.fixedCost + node.linear[facility][place];
        child.freeFacilities = node.freeFacilities & ~(1L << facility);
        child.freeLocations = node.freeLocations & ~(1L << place);
        listFree(child);
        for (int i : child.facilities) {
            double out = data.flow[i][facility];
            double in = data.flow[facility][i];
            for (int l : child.locations) {
                child.linear[i][l] = node.linear[i][l] + out * data.distance[l][place] + in * data.distance[place][l];
            }
        }
        flowSymmetry.fix(depth, facility);
        distanceSymmetry.fix(depth, place);
    }

    private static void listFree(Node node) {
        long facilities = node.freeFacilities;
        long locations = node.freeLocations;
        for (int k = 0; facilities != 0; k++, facilities &= facilities - 1, locations &= locations - 1) {
            node.facilities[k] = Long.numberOfTrailingZeros(facilities);
            node.locations[k] = Long.numberOfTrailingZeros(locations);
        }
    }

    private static void forbid(Node node, long facilities, long locations) {
        for (long rows = facilities; rows != 0; rows &= rows - 1) {
            for (long columns = locations; columns != 0; columns &= columns - 1) {
                node.linear[Long.numberOfTrailingZeros(rows)][Long.numberOfTrailingZeros(columns)] = FORBIDDEN;
            }
        }
    }
}
