package dev.kerf.api.internal;

import dev.kerf.mip.MipResult;
import dev.kerf.mip.plugin.SolveListener;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A listener that is also handed the solve's whole result, with the history and the tree that reports show. */
public final class ResultRecorder implements SolveListener {
    private @Nullable MipResult result;

    public void record(MipResult result) {
        this.result = result;
    }

    /** Returns the result of the last solve that had this listener. */
    public MipResult result() {
        return Objects.requireNonNull(result, "no solve has ended");
    }
}
