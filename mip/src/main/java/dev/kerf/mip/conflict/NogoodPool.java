package dev.kerf.mip.conflict;

import dev.kerf.structures.Domain;
import dev.kerf.structures.IndexLists;
import dev.kerf.structures.Watcher;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Propagates learnt {@link Nogood}s with two watched bounds each (Moskewicz and others, Chaff, 2001). The nogoods wait
 * in a ring. One that has deduced nothing since its last turn is dropped when the pool is full or costs too much.
 */
public final class NogoodPool implements Watcher {
    private static final int CAPACITY = 5000;

    /** The nogoods by slot. A slot that is in {@link #free} holds one that is no longer watched. */
    private final List<Nogood> nogoods = new ArrayList<>();

    private final IntArrayFIFOQueue ring = new IntArrayFIFOQueue();
    private final IntArrayList free = new IntArrayList();
    private final List<Nogood> fresh = new ArrayList<>();
    private final IndexLists watchers;
    private long deductions;
    private long failures;
    private long work;

    public NogoodPool(int columns) {
        watchers = new IndexLists(2 * columns);
    }

    /** Adds a nogood of two bounds or more, whose first two should be the latest on the trail. */
    void add(Nogood nogood) {
        while (ring.size() >= CAPACITY) {
            age();
        }
        int slot = free.isEmpty() ? nogoods.size() : free.popInt();
        if (slot == nogoods.size()) {
            nogoods.add(nogood);
        }
        nogoods.set(slot, nogood);
        ring.enqueue(slot);
        watchers.add(nogood.sides[0], slot);
        watchers.add(nogood.sides[1], slot);
        fresh.add(nogood);
    }

    /** Gives the oldest nogood its turn. */
    void age() {
        if (ring.isEmpty()) {
            return;
        }
        int slot = ring.dequeueInt();
        Nogood nogood = nogoods.get(slot);
        if (nogood.useful) {
            nogood.useful = false;
            ring.enqueue(slot);
        } else {
            unwatch(nogood.sides[0], slot);
            unwatch(nogood.sides[1], slot);
            free.add(slot);
        }
    }

    private void unwatch(int side, int slot) {
        int k = 0;
        while (watchers.get(side, k) != slot) {
            k++;
        }
        watchers.remove(side, k);
    }

    /** Applies the nogoods learnt since the last call: a backtrack can leave one unit with no watch to notice. */
    void propagateFresh(Domain domain) {
        for (Nogood nogood : fresh) {
            int open = 0;
            int last = 0;
            for (int k = 0; k < nogood.sides.length && open < 2; k++) {
                if (!nogood.holds(k, domain)) {
                    open++;
                    last = k;
                }
            }
            if (open < 2 && !domain.failed()) {
                forbid(nogood, last, domain);
            }
        }
        fresh.clear();
    }

    @Override
    public int react(Domain domain, int position) {
        int side = domain.sideAt(position);
        int done = 0;
        for (int w = watchers.size(side) - 1; w >= 0 && !domain.failed(); w--) {
            int slot = watchers.get(side, w);
            Nogood nogood = nogoods.get(slot);
            done += 12;
            if (nogood.sides[0] == side) {
                nogood.swap(0, 1);
            }
            if (!nogood.holds(1, domain) || -domain.bound(nogood.sides[0] ^ 1) < nogood.bounds[0]) {
                continue;
            }
            int k = 2;
            while (k < nogood.sides.length && nogood.holds(k, domain)) {
                k++;
            }
            done += 2 * k;
            if (k == nogood.sides.length) {
                forbid(nogood, 0, domain);
            } else {
                nogood.swap(1, k);
                watchers.remove(side, w);
                watchers.add(nogood.sides[1], slot);
            }
        }
        work += done;
        return done;
    }

    /** Negates the one member that need not hold yet, or fails if it does. */
    private void forbid(Nogood nogood, int k, Domain domain) {
        if (nogood.holds(k, domain)) {
            domain.fail(nogood, 0);
            nogood.useful = true;
            failures++;
        } else if (nogood.negation(k, domain) > domain.bound(nogood.sides[k] ^ 1)) {
            domain.tighten(nogood.sides[k] ^ 1, nogood.negation(k, domain), nogood, 0);
            nogood.useful = true;
            deductions++;
        }
    }

    long deductions() {
        return deductions;
    }

    long failures() {
        return failures;
    }

    long work() {
        return work;
    }
}
