package dev.kerf.heuristics.permutation;

import dev.kerf.structures.permutation.PermutationStructure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where each run of the local search starts. The first runs start at random, and their results fill a small
 * population; later runs start from a cross of two members. When that has stopped paying, the population is dropped and
 * a new one is grown, independently of the last.
 */
final class Population {
    private static final int CAPACITY = 10;

    /** So many crosses in a row that do not beat the best member end a population. */
    private static final int PATIENCE = 3 * CAPACITY;

    /** Two permutations are kin if they differ at no more than one position in so many. */
    private static final int KINSHIP = 5;

    private final PermutationStructure structure;
    private final RandomGenerator random;
    private final List<Candidate> members = new ArrayList<>();
    private @Nullable Candidate champion;
    private int runs;
    private int failures;

    Population(PermutationStructure structure, RandomGenerator random) {
        this.structure = structure;
        this.random = random;
    }

    /** Returns whether the next start will owe nothing to earlier runs. */
    boolean isGrowing() {
        return runs < CAPACITY || members.size() < 2;
    }

    int[] nextStart() {
        if (isGrowing()) {
            return randomPermutation();
        }
        int mother = random.nextInt(members.size());
        int father = (mother + 1 + random.nextInt(members.size() - 1)) % members.size();
        return cross(members.get(mother).itemAt, members.get(father).itemAt);
    }

    /**
     * Takes in the result of a run.
     *
     * @return the best permutation of the population if it ended with this run
     */
    Optional<Candidate> add(Candidate result) {
        failures = isGrowing() || result.isBetterThan(champion) ? 0 : failures + 1;
        champion = champion == null || result.isBetterThan(champion) ? result : champion;
        runs++;
        int rival = rivalOf(result);
        if (rival < 0) {
            members.add(result);
        } else if (result.isAsGoodAs(members.get(rival))) {
            members.set(rival, result);
        }
        if (failures < PATIENCE) {
            return Optional.empty();
        }
        Optional<Candidate> best = Optional.of(champion);
        members.clear();
        champion = null;
        runs = 0;
        return best;
    }

    /** Returns the member that a newcomer must beat: its kin, or else the worst; -1 if there is room. */
    private int rivalOf(Candidate newcomer) {
        int worst = 0;
        for (int k = 0; k < members.size(); k++) {
            if (distance(newcomer.itemAt, members.get(k).itemAt) <= structure.size() / KINSHIP) {
                return k;
            }
            worst = members.get(worst).isBetterThan(members.get(k)) ? k : worst;
        }
        return members.size() < CAPACITY ? -1 : worst;
    }

    private static int distance(int[] one, int[] other) {
        int differences = 0;
        for (int position = 0; position < one.length; position++) {
            differences += one[position] == other[position] ? 0 : 1;
        }
        return differences;
    }

    private int[] randomPermutation() {
        int[] itemAt = new int[structure.size()];
        for (int position = 0; position < itemAt.length; position++) {
            int first = structure.firstInBlock(position);
            int other = random.nextInt(first, position + 1);
            itemAt[position] = itemAt[other];
            itemAt[other] = position;
        }
        return itemAt;
    }

    private int[] cross(int[] mother, int[] father) {
        int[] child = mother.clone();
        for (int first = 0; first < child.length; first = structure.lastInBlock(first) + 1) {
            if (structure.isInSequence(first)) {
                crossOrders(child, father, first, structure.lastInBlock(first));
            } else {
                crossAssignments(child, father, first, structure.lastInBlock(first));
            }
        }
        return child;
    }

    /** Half of the items take the father's order among the positions that they have. */
    private void crossOrders(int[] child, int[] father, int first, int last) {
        BitSet chosen = new BitSet();
        for (int item = first; item <= last; item++) {
            chosen.set(item - first, random.nextBoolean());
        }
        for (int position = first, source = first; position <= last; position++) {
            if (chosen.get(child[position] - first)) {
                while (!chosen.get(father[source] - first)) {
                    source++;
                }
                child[position] = father[source++];
            }
        }
    }

    /** Half of the positions take the father's item, by a swap; what the parents share stays. */
    private void crossAssignments(int[] child, int[] father, int first, int last) {
        int[] positionOf = new int[last - first + 1];
        for (int position = first; position <= last; position++) {
            positionOf[child[position] - first] = position;
        }
        for (int position = first; position <= last; position++) {
            if (random.nextBoolean()) {
                int other = positionOf[father[position] - first];
                child[other] = child[position];
                positionOf[child[other] - first] = other;
                child[position] = father[position];
            }
        }
    }
}
