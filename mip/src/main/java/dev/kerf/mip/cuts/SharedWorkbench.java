package dev.kerf.mip.cuts;

import org.jspecify.annotations.Nullable;

/** Lets the built-in separators of one search use one set of work arrays, which on a large model saves much memory. */
public final class SharedWorkbench {
    /** A separation context that offers this. */
    public interface Holder {
        SharedWorkbench sharedWorkbench();
    }

    @Nullable
    Workbench bench;
}
