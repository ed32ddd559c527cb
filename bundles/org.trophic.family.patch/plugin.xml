<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.trophic.solver.families">
    <family id="patch" name="Prey with a refuge" class="org.trophic.family.patch.Patch"
        description="Prey flee between two patches, in full or aggregated over the fast migration."
        source="Varol 2010, after Auger et al. and Chiorino et al. 1999">
      <option name="form" default="aggregated" values="aggregated full" description="Two patches, or their sum"/>
      <option name="power" default="2" values="2 1 0" description="The power of the predators in the rate of flight"/>
      <example file="examples/patch-five-states.trophic"/>
      <example file="examples/patch-two-states.trophic"/>
      <example file="examples/patch-four-states.trophic"/>
      <example file="examples/patch-three-states.trophic"/>
      <example file="examples/patch-linear-coexistence.trophic"/>
      <example file="examples/patch-linear-bistable.trophic"/>
      <example file="examples/patch-constant-coexistence.trophic"/>
      <example file="examples/patch-constant-exclusion.trophic"/>
      <example file="examples/patch-full.trophic"/>
    </family>
  </extension>
</plugin>
