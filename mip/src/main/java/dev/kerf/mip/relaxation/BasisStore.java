package dev.kerf.mip.relaxation;

import dev.kerf.lp.simplex.ChangeLog;
import dev.kerf.lp.simplex.PackedStates;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Takes bases from a simplex and puts them back, at the cost of the variables that have changed if those are few.
 *
 * <p>Invariant: {@link #states} are those of {@link #last}, and {@link #changes} names each variable whose state in the
 * simplex differs from them.
 */
final class BasisStore {
    private final Simplex simplex;
    private final WorkClock clock;
    private final ChangeLog.Reader changes;
    private final IntArrayList listed = new IntArrayList();
    private StoredBasis last = StoredBasis.of(new byte[0], new LpRow[0]);
    private byte[] states = {};

    BasisStore(Simplex simplex, WorkClock clock) {
        this.simplex = simplex;
        this.clock = clock;
        changes = simplex.followValues();
    }

    /** Returns the simplex's basis, as its difference from the one that was last stored or loaded. */
    StoredBasis store(LpRow[] extraRows) {
        listed.clear();
        if (pollChanges()) {
            for (int k = 0; k < changes.size(); k++) {
                int v = changes.get(k);
                byte state = simplex.packedState(v);
                if (state != states[v]) {
                    listed.add(StoredBasis.change(v, states[v], state));
                    states[v] = state;
                }
            }
        } else {
            listAllChanges(simplex.packedBasis());
        }
        last = last.followedBy(listed, states, extraRows);
        return last;
    }

    private boolean pollChanges() {
        boolean few = changes.poll() && states.length == simplex.columnCount() + simplex.rowCount();
        clock.charge(few ? changes.size() : states.length >> 5);
        return few;
    }

    private void listAllChanges(byte[] present) {
        int common = Math.min(states.length, present.length);
        for (int v = PackedStates.nextDifference(states, present, 0, common);
                v < present.length;
                v = PackedStates.nextDifference(states, present, v + 1, common)) {
            listed.add(StoredBasis.change(v, v < common ? states[v] : present[v], present[v]));
        }
        states = present;
    }

    /** Installs a basis that was made for the simplex's present rows. */
    void load(StoredBasis stored) {
        listed.clear();
        if (!pollChanges() || !last.convert(states, stored, listed)) {
            simplex.setPackedBasis(statesToLoad(stored));
            return;
        }
        last = stored;
        for (int k = 0; k < changes.size(); k++) {
            listed.add(changes.get(k));
        }
        simplex.setPackedBasis(states, listed);
    }

    /** Returns the states of a basis that the caller will install, and must not change. */
    byte[] statesToLoad(StoredBasis stored) {
        last = stored;
        states = stored.states();
        return states;
    }
}
