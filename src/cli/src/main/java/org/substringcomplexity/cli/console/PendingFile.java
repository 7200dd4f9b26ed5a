package org.substringcomplexity.cli.console;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is written under a hidden name, and gets its own only once it is whole and on disk. */
public final class PendingFile implements Closeable {
    private static final String ENDING = ".part";
    private static final int RANDOM_DIGITS = 8;

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;

    /** The hidden name is new each time, so that two runs never write one file. */
    public PendingFile(Path target) throws IOException {
        this.target = target;
        temporary = target.resolveSibling("." + target.getFileName() + "."
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt()) + ENDING);
        channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Deletes what killed runs have left of some files, as far as it can. */
    public static void sweep(List<Path> targets) {
        Set<Path> all = Set.copyOf(targets);
        for (Path folder : targets.stream().map(Path::getParent).distinct().toList()) {
            for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
                int end = name.length() - ENDING.length() - RANDOM_DIGITS - 1;
                if (end > 1
                        && name.startsWith(".")
                        && name.endsWith(ENDING)
                        && all.contains(folder.resolve(name.substring(1, end)))) {
                    folder.resolve(name).toFile().delete();
                }
            }
        }
    }

    public void write(byte[] bytes, int start, int length) throws IOException {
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
    }
}
