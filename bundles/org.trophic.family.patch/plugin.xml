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
    <family id="patch-network" name="Prey in a network of patches" class="org.trophic.family.patch.Network"
        description="Prey move between any number of hunting grounds and refuges."
        source="Generalises the two patches of Varol 2010">
      <option name="patches" default="4" least="2" most="1999" description="The number of patches"/>
      <option name="layout" default="line" values="line ring star all" description="Which patches are joined"/>
      <option name="power" default="2" values="2 1 0" description="The power of the predators in the rate of flight"/>
      <example file="examples/patch-chain.trophic"/>
    </family>
  </extension>
</plugin>
