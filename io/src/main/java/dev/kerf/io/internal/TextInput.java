package dev.kerf.io.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The bytes of a text, with gzip undone and UTF-16 or UTF-32 turned into UTF-8. Both are recognised by the first bytes,
 * never by a name. Closing frees the decompressor and leaves the underlying stream open.
 */
public final class TextInput implements Closeable {
    private static final int SIGNATURE_BYTES = 4;

    private final Counted raw;
    private InputStream text;
    private boolean started;
    private boolean compressed;
    private long textBytes;

    /** The stream is no text that we can read; the line reader adds the place. */
    static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1;

        Unreadable(String reason) {
            super(reason);
        }
    }

    TextInput(InputStream in) {
        raw = new Counted(in);
        text = raw;
    }

    /** Opens a file, and names a folder as one instead of failing at the first read. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "is a folder, not a file");
        }
        return Files.newInputStream(file);
    }

    boolean isCompressed() {
        return compressed;
    }

    int read(byte[] into, int offset, int length) throws IOException {
        int count;
        try {
            if (!started) {
                started = true;
                decompress();
                transcode();
            }
            count = text.read(into, offset, length);
        } catch (ZipException | EOFException e) {
            throw new Unreadable("the gzip data is damaged or cut short");
        }
        textBytes += Math.max(count, 0);
        if (textBytes > InputLimits.TEXT_BYTES) {
            throw new Unreadable("the text is longer than the limit of " + (InputLimits.TEXT_BYTES >> 30) + " GiB");
        }
        if (textBytes > InputLimits.FREE_EXPANSION_BYTES + InputLimits.EXPANSION * raw.count) {
            throw new Unreadable("the gzip data expands more than the limit of " + InputLimits.EXPANSION + " times");
        }
        return count;
    }

    private void decompress() throws IOException {
        int signature = peek();
        if (signature >>> 16 == 0x1F8B) {
            compressed = true;
            text = new GZIPInputStream(text, 1 << 16);
            return;
        }
        String packer =
                switch (signature) {
                    case 0x504B0304 -> "zip";
                    case 0x425A6839 -> "bzip2";
                    case 0xFD377A58 -> "xz";
                    case 0x28B52FFD -> "zstd";
                    default -> "";
                };
        if (!packer.isEmpty()) {
            throw new Unreadable("the file is packed with " + packer + "; unpack it first, or use gzip");
        }
    }

    /** Every format starts with an ASCII character, so zero bytes give away a wide encoding that has no mark. */
    private void transcode() throws IOException {
        int signature = peek();
        int half = signature >>> 16;
        if (signature == 0xFFFE0000 || signature == 0x0000FEFF) {
            text = new Transcoded(text, Charset.forName("UTF-32"));
        } else if (half == 0xFFFE || (half != 0 && (signature & 0x00FF00FF) == 0)) {
            text = new Transcoded(text, StandardCharsets.UTF_16LE);
        } else if (half == 0xFEFF || (half != 0 && (signature & 0xFF00FF00) == 0)) {
            text = new Transcoded(text, StandardCharsets.UTF_16BE);
        }
    }

    /** Returns the first four bytes, with spaces for those that are missing, and leaves them to be read. */
    private int peek() throws IOException {
        PushbackInputStream pushback = new PushbackInputStream(text, SIGNATURE_BYTES);
        text = pushback;
        byte[] head = pushback.readNBytes(SIGNATURE_BYTES);
        pushback.unread(head);
        int signature = 0;
        for (int k = 0; k < SIGNATURE_BYTES; k++) {
            signature = signature << 8 | (k < head.length ? head[k] & 0xFF : ' ');
        }
        return signature;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private static final class Counted extends FilterInputStream {
        long count;

        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = in.read(into, offset, length);
            count += Math.max(read, 0);
            return read;
        }

        /** GZIPInputStream looks for a further member only while bytes are available, which on a pipe is luck. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() {}
    }

    private static final class Transcoded extends InputStream {
        private final Reader characters;
        private final char[] chunk = new char[1 << 13];
        private byte[] pending = new byte[0];
        private int position;

        Transcoded(InputStream in, Charset charset) {
            characters = new InputStreamReader(in, charset);
        }

        @Override
        public int read() throws IOException {
            return refill() ? pending[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!refill()) {
                return -1;
            }
            int count = Math.min(length, pending.length - position);
            System.arraycopy(pending, position, into, offset, count);
            position += count;
            return count;
        }

        private boolean refill() throws IOException {
            if (position < pending.length) {
                return true;
            }
            int count = characters.read(chunk, 0, chunk.length - 1);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(chunk[count - 1])) {
                count += Math.max(0, characters.read(chunk, count, 1));
            }
            pending = new String(chunk, 0, count).getBytes(StandardCharsets.UTF_8);
            position = 0;
            return true;
        }

        @Override
        public void close() throws IOException {
            characters.close();
        }
    }
}
