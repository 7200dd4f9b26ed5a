package org.substringcomplexity.benchmark;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a probe on the last release's classes, in this process. */
final class Released {
    private Released() {}

    /** Returns the folder that scripts/build-released has filled. */
    static Path folder() {
        return Path.of(System.getProperty("released.folder"));
    }

    /** Returns a static method of a second copy of a probe, which finds the release's jars before today's. */
    static Method method(Class<?> probe, String name, Class<?>... parameters) throws IOException {
        List<URL> path = new ArrayList<>();
        try (FileSystem zip = FileSystems.newFileSystem(folder().resolve("plugin.zip"));
                Stream<Path> files = Files.list(zip.getPath("/"))) {
            for (Path jar : files.toList()) {
                Path copy = folder().resolve(jar.getFileName().toString());
                path.add(Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING)
                        .toUri()
                        .toURL());
            }
        }
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try {
            ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new)) {
                @Override
                protected Class<?> loadClass(String type, boolean resolve) throws ClassNotFoundException {
                    return type.startsWith("org.substringcomplexity.") && findLoadedClass(type) == null
                            ? findClass(type)
                            : super.loadClass(type, resolve);
                }
            };
            Method method = loader.loadClass(probe.getName()).getDeclaredMethod(name, parameters);
            method.setAccessible(true);
            return method;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** @param method it must return a number */
    static Race.Rival calling(Method method, Object... arguments) {
        return () -> {
            try {
                return ((Number) method.invoke(null, arguments)).longValue();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
