package org.trophic.model.definition;

import java.util.List;
import java.util.function.Supplier;
import org.trophic.model.family.Family;

/** A family as its extension describes it. Its code is loaded when it is first needed. */
public record InstalledFamily(
    String id,
    String name,
    String description,
    String source,
    String bundle,
    List<FamilyOption> options,
    Supplier<Family> code) {}
