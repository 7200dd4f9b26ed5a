package org.substringcomplexity.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** A file that is written under a hidden name, and gets its own only once it is whole and on disk. */
public final class PendingFile extends OutputStream {
    private static final String ENDING = ".part";
    private static final int RANDOM_DIGITS = 8;

    /** File systems allow a name 255 bytes, of which the dot, the digits and the ending need 15. */
    private static final int LONGEST_STEM = 240;

    /** The hidden files that exist, to be removed on a signal. It is also the lock for {@link #stopping}. */
    private static final Set<Path> UNFINISHED = new HashSet<>();

    private static boolean stopping;

    public final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private final CRC32 crc = new CRC32();
    private long size;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            synchronized (UNFINISHED) {
                stopping = true;
                UNFINISHED.forEach(file -> file.toFile().delete());
            }
        }));
    }

    /** The hidden name is new each time, so that two runs never write one file. */
    public PendingFile(Path target) throws IOException {
        this(target, target);
    }

    /** @param owner a file of the same folder, whose {@link #sweep} also deletes what is left of this one */
    public PendingFile(Path target, Path owner) throws IOException {
        this.target = target;
        int number = ThreadLocalRandom.current().nextInt();
        temporary = hidden(owner, "." + HexFormat.of().toHexDigits(number) + ENDING);
        synchronized (UNFINISHED) {
            if (stopping) {
                throw new IOException("the command was stopped");
            }
            channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            UNFINISHED.add(temporary);
        }
    }

    /** Returns a hidden file that belongs to another. A name that would be too long is replaced by its hash. */
    public static Path hidden(Path target, String ending) {
        String name = target.getFileName().toString();
        byte[] bytes = name.getBytes(UTF_8);
        return target.resolveSibling(
                "." + (bytes.length > LONGEST_STEM ? UUID.nameUUIDFromBytes(bytes) : name) + ending);
    }

    /** Replaces a file only once the whole of its new content is on disk. */
    public static void replace(Path target, Path owner, byte[] content) throws IOException {
        try (PendingFile pending = new PendingFile(target, owner)) {
            pending.write(content);
            pending.seal();
            pending.publish();
        }
    }

    /** Deletes what killed runs have left of some files, as far as it can. */
    public static void sweep(List<Path> targets) {
        Set<Path> stems = targets.stream().map(target -> hidden(target, "")).collect(Collectors.toSet());
        for (Path folder : targets.stream().map(Path::getParent).distinct().toList()) {
            for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
                int end = name.length() - ENDING.length() - RANDOM_DIGITS - 1;
                if (end > 1
                        && name.substring(end).matches("\\.[0-9a-f]+\\" + ENDING)
                        && stems.contains(folder.resolve(name.substring(0, end)))) {
                    folder.resolve(name).toFile().delete();
                }
            }
        }
    }

    /** Returns the size and the CRC-32 of what was written, as {@link Input#checksum} does. */
    public String checksum() {
        return size + ":" + Long.toHexString(crc.getValue());
    }

    /** Locks it against other processes until it is closed. */
    public void lock() throws IOException {
        channel.lock();
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one});
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
        crc.update(bytes, start, length);
        size += length;
        ByteBuffer buffer = ByteBuffer.wrap(bytes, start, length);
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    /** Ends the writing. A full disk shows here at the latest. */
    public void seal() throws IOException {
        channel.force(true);
        channel.close();
    }

    /** Gives the sealed file its name, in place of any other. */
    public void publish() throws IOException {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(temporary);
        synchronized (UNFINISHED) {
            UNFINISHED.remove(temporary);
        }
    }
}
