package dev.kerf.structures.symmetry;

import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds generators of a problem's formulation group by individualisation and refinement. One path of choices leads to
 * a discrete partition. Then, from its deepest choice up, each other vertex of that cell that is in no known orbit of
 * the chosen one is tried in its place and followed greedily to another leaf; the two leaves give a permutation.
 *
 * <p>The search does not backtrack and is limited in work, so it may miss generators; each that it returns is verified.
 */
public final class SymmetryDetection {
    /** A symmetry: it moves {@code columns[k]} to {@code images[k]}, and no other column. */
    public record Generator(int[] columns, int[] images) {}

    private record Choice(int cell, int vertex, int mark, long trace) {}

    private final Problem problem;
    private final WorkClock budget;
    private final ProblemGraph graph;
    private final Partition partition;
    private final Orbits orbits;
    private final List<Choice> path = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();

    private SymmetryDetection(Problem problem, WorkClock budget) {
        this.problem = problem;
        this.budget = budget;
        graph = new ProblemGraph(problem);
        partition = new Partition(graph, budget);
        orbits = new Orbits(graph.vertices());
    }

    /** Returns the generators that move a binary column and are found before the clock expires. */
    public static List<Generator> generators(Problem problem, WorkClock budget) {
        SymmetryDetection search = new SymmetryDetection(problem, budget);
        if (search.followFirstPath()) {
            search.tryAlternatives();
        }
        return search.generators;
    }

    private boolean followFirstPath() {
        for (int cell = partition.openCell(0); cell >= 0; cell = partition.openCell(cell)) {
            int vertex = partition.vertexAt(cell);
            if (budget.expired() || (path.isEmpty() && !isBinary(vertex))) {
                return false;
            }
            int mark = partition.mark();
            partition.individualize(vertex);
            path.add(new Choice(cell, vertex, mark, partition.trace()));
        }
        return true;
    }

    private void tryAlternatives() {
        int[] firstLeaf = partition.order();
        for (int depth = path.size() - 1; depth >= 0; depth--) {
            Choice choice = path.get(depth);
            partition.undo(choice.mark);
            if (!isBinary(choice.vertex)) {
                continue;
            }
            for (int other : partition.members(choice.cell)) {
                if (budget.expired()) {
                    return;
                }
                budget.charge(20);
                if (orbits.find(other) != orbits.find(choice.vertex)) {
                    if (reachesLeaf(depth, other)) {
                        keepIfAutomorphism(firstLeaf);
                    }
                    partition.undo(choice.mark);
                }
            }
        }
    }

    /** Follows the first path from a depth on, with its own vertices where possible so that few columns move. */
    private boolean reachesLeaf(int from, int first) {
        for (int depth = from; depth < path.size(); depth++) {
            Choice choice = path.get(depth);
            if (partition.openCell(choice.cell) != choice.cell
                    || partition.cellOf(partition.vertexAt(choice.cell)) != choice.cell) {
                return false;
            }
            boolean available = partition.cellOf(choice.vertex) == choice.cell;
            partition.individualize(
                    depth == from ? first : available ? choice.vertex : partition.vertexAt(choice.cell));
            if (partition.trace() != choice.trace) {
                return false;
            }
        }
        return true;
    }

    private void keepIfAutomorphism(int[] firstLeaf) {
        int[] image = new int[firstLeaf.length];
        for (int position = 0; position < image.length; position++) {
            image[firstLeaf[position]] = partition.vertexAt(position);
        }
        budget.charge(4L * image.length);
        if (!graph.isAutomorphism(image, budget)) {
            return;
        }
        IntArrayList moved = new IntArrayList();
        IntArrayList images = new IntArrayList();
        for (int j = 0; j < problem.columnCount(); j++) {
            if (image[j] != j) {
                orbits.join(j, image[j]);
                moved.add(j);
                images.add(image[j]);
            }
        }
        generators.add(new Generator(moved.toIntArray(), images.toIntArray()));
    }

    private boolean isBinary(int vertex) {
        return vertex < problem.columnCount() && problem.isBinary(vertex);
    }
}
