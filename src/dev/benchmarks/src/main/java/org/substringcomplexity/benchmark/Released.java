package org.substringcomplexity.benchmark;

import java.io.File;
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

    static Path folder() {
        return Path.of(System.getProperty("released.folder"));
    }

    /** Returns a static method of a second copy of a probe, which finds the release's jars before today's. */
    static Method method(Class<?> probe, String name, Class<?>... parameters) throws Exception {
        List<URL> path = new ArrayList<>();
        try (FileSystem zip = FileSystems.newFileSystem(folder().resolve("plugin.zip"));
                Stream<Path> files = Files.list(zip.getPath("/"))) {
            for (Path jar : files.toList()) {
                Path copy = folder().resolve(jar.getFileName().toString());
                Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
                path.add(copy.toUri().toURL());
            }
        }
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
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
    }
}
