package org.trophic.launcher;

import java.nio.file.Path;

/** A bundle, and the jar or folder that holds it. */
public record BundleFile(String name, String version, Path path) {}
