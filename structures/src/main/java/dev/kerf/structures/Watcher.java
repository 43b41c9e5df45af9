package dev.kerf.structures;

/** Deduces bounds from one new entry of the trail at a time. */
public interface Watcher {
    /** Tightens what follows from an entry, or makes the domain fail, and returns the work that this took. */
    int react(Domain domain, int position);
}
