package dev.kerf.structures.symmetry;

import dev.kerf.model.WorkClock;
import dev.kerf.structures.Domain;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Orbital fixing (Margot, Exploiting orbits in symmetric ILP, 2003; Ostrowski, Linderoth, Rossi and Smriglio, Orbital
 * branching, 2011). Take the symmetries that keep a node's branchings to 1. If one maps a binary to another that was
 * branched to 0, then any solution with the first at 1 has a twin on the other side of that branching, so the first
 * can be 0 here. A column in any other kind of branching must not move at all.
 */
public final class OrbitalFixing {
    private static final byte BRANCHED_TO_ONE = 1;
    private static final byte PINNED = 2;

    private final List<SymmetryDetection.Generator> generators;
    private final WorkClock clock;
    private final Orbits orbits;
    private final byte[] role;
    private final boolean[] zeroOrbit;
    private final IntArrayList marked = new IntArrayList();
    private final IntArrayList zeros = new IntArrayList();
    private final List<SymmetryDetection.Generator> active = new ArrayList<>();

    public OrbitalFixing(List<SymmetryDetection.Generator> generators, int columns, WorkClock clock) {
        this.generators = generators;
        this.clock = clock;
        orbits = new Orbits(columns);
        role = new byte[columns];
        zeroOrbit = new boolean[columns];
    }

    /** Notes that the path to the node branches a binary column to a value. */
    public void noteBinary(int column, boolean value) {
        if (!value) {
            zeros.add(column);
        } else if (role[column] != PINNED) {
            role[column] = BRANCHED_TO_ONE;
            marked.add(column);
        }
    }

    /** Notes that the path to the node branches on a column in any other way. */
    public void noteOther(int column) {
        role[column] = PINNED;
        marked.add(column);
    }

    /** Fixes what the noted branchings allow, forgets them, and returns how many columns were fixed. */
    public int apply(Domain domain) {
        int before = domain.trailSize();
        if (!zeros.isEmpty()) {
            buildOrbits();
            flagZeroOrbits(true);
            for (SymmetryDetection.Generator generator : active) {
                for (int column : generator.columns()) {
                    if (zeroOrbit[orbits.find(column)]) {
                        domain.tightenUpper(column, 0);
                    }
                }
            }
            flagZeroOrbits(false);
        }
        while (!marked.isEmpty()) {
            role[marked.popInt()] = 0;
        }
        zeros.clear();
        return domain.trailSize() - before;
    }

    private void buildOrbits() {
        orbits.reset();
        active.clear();
        for (SymmetryDetection.Generator generator : generators) {
            if (keepsBranchings(generator)) {
                active.add(generator);
                for (int k = 0; k < generator.columns().length; k++) {
                    orbits.join(generator.columns()[k], generator.images()[k]);
                }
                clock.charge(10L * generator.columns().length);
            }
        }
    }

    private boolean keepsBranchings(SymmetryDetection.Generator generator) {
        int[] columns = generator.columns();
        int k = 0;
        while (k < columns.length
                && role[columns[k]] != PINNED
                && role[columns[k]] == role[generator.images()[k]]) {
            k++;
        }
        clock.charge(4L + k);
        return k == columns.length;
    }

    private void flagZeroOrbits(boolean flag) {
        for (int k = 0; k < zeros.size(); k++) {
            zeroOrbit[orbits.find(zeros.getInt(k))] = flag;
        }
    }
}
