package dev.kerf.model.internal;

import dev.kerf.model.WorkClock;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** The tallies of one solve, a row a technique. Time is read only to be reported, never to decide anything. */
public final class Statistics {
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final WorkClock clock;

    public Statistics(WorkClock clock) {
        this.clock = clock;
    }

    /** What one technique has cost and found. */
    public static final class Tally {
        public final String kind;
        public final String name;
        public long calls;
        public long work;
        public double seconds;
        public long found;
        public long used;
        private final WorkClock clock;

        private Tally(String kind, String name, WorkClock clock) {
            this.kind = kind;
            this.name = name;
            this.clock = clock;
        }

        /** Counts a call, whose work and time run until {@link #stop}. */
        public void start() {
            calls++;
            work -= clock.work();
            seconds -= clock.seconds();
        }

        public void stop() {
            work += clock.work();
            seconds += clock.seconds();
        }
    }

    /** Returns a technique's tally, which is made on first use. */
    public Tally tally(String kind, String name) {
        String key = kind + "." + name;
        Tally tally = tallies.get(key);
        if (tally == null) {
            tally = new Tally(kind, name, clock);
            tallies.put(key, tally);
        }
        return tally;
    }

    /** Adds the tallies of another thread. */
    public void addAll(Statistics other) {
        for (Tally theirs : other.all()) {
            Tally own = tally(theirs.kind, theirs.name);
            own.calls += theirs.calls;
            own.work += theirs.work;
            own.seconds += theirs.seconds;
            own.found += theirs.found;
            own.used += theirs.used;
        }
    }

    public Collection<Tally> all() {
        return tallies.values();
    }
}
