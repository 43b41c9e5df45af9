package dev.kerf.spark;

import dev.kerf.api.internal.CheckpointReader;
import dev.kerf.api.internal.CheckpointWriter;
import dev.kerf.io.FormatException;
import dev.kerf.mip.state.Fingerprint;
import dev.kerf.mip.state.SearchState;
import dev.kerf.model.internal.Log;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The checkpoint of one model, on any file system that Spark is set up for. */
record HadoopCheckpoint(Path file, Configuration hadoop, Fingerprint model, Log log) {
    /** Returns the saved state if there is one, once it is known that the next can be saved. */
    @Nullable
    SearchState open() throws IOException {
        FileSystem system = file.getFileSystem(hadoop);
        SearchState saved = null;
        if (system.exists(file)) {
            saved = read(file);
        } else if (system.exists(HadoopFiles.unfinished(file))) {
            try {
                saved = read(HadoopFiles.unfinished(file));
                // The next save would overwrite the only copy.
                if (!system.rename(HadoopFiles.unfinished(file), file)) {
                    throw new IOException(HadoopFiles.unfinished(file) + ": cannot be renamed to " + file);
                }
            } catch (FormatException e) {
                log.line("Checkpoint: passing over an unfinished file: " + e.getMessage());
            }
        }
        HadoopFiles.requireWritable(file, hadoop);
        return saved;
    }

    private SearchState read(Path path) throws IOException {
        try (InputStream in = HadoopFiles.open(path, hadoop)) {
            return CheckpointReader.read(in, path.toString(), model);
        }
    }

    void save(SearchState state) {
        CheckpointWriter.saveOrWarn(
                log, () -> HadoopFiles.replace(file, hadoop, out -> CheckpointWriter.write(state, model, out)));
    }
}
