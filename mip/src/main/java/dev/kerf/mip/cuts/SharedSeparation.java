package dev.kerf.mip.cuts;

import dev.kerf.structures.derivation.DerivationListener;
import org.jspecify.annotations.Nullable;

/** Lets the built-in separators of one search use one set of work arrays, which on a large model saves much memory. */
public final class SharedSeparation {
    /** A separation context that offers this. */
    public interface Holder {
        SharedSeparation sharedSeparation();

        /** Returns the multiple of its usual work that the running separator may spend. */
        default double effort() {
            return 1;
        }
    }

    @Nullable
    Separation separation;

    final @Nullable DerivationListener listener;

    int maxCutSize = Integer.MAX_VALUE;

    /** Counts the rounds that were announced. Before the first, every call reads its point anew. */
    long round;

    public SharedSeparation() {
        this(null);
    }

    /** Tells a listener how each cut was derived. */
    public SharedSeparation(@Nullable DerivationListener listener) {
        this.listener = listener;
    }

    /** Announces a new point, which the separators then read only once, and the size above which a cut is of no use. */
    public void startRound(int maxCutSize) {
        this.maxCutSize = maxCutSize;
        round++;
    }
}
