<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.trophic.solver.families">
    <family id="ratio-dependent" name="Ratio-dependent predators" class="org.trophic.family.ratio.RatioDependent"
        description="One prey and any number of predators that feed on the prey per predator, with or without memory."
        source="Kiss and Kovács 2008; Kiss and Tóth 2008">
      <option name="predators" default="2" least="1" most="1999" description="The number of predators"/>
      <option name="response" default="holling" values="holling ivlev" description="The functional response"/>
      <option name="memory" default="0" least="0" most="200" description="The order of the memory (0 none, 1 fading, more peaked)"/>
      <example file="examples/memory-example.trophic"/>
      <example file="examples/holling-n2.trophic"/>
      <example file="examples/holling-allee-zone.trophic"/>
      <example file="examples/holling-no-coexistence.trophic"/>
      <example file="examples/holling-collapse.trophic"/>
      <example file="examples/holling-n5.trophic"/>
      <example file="examples/ivlev-n2.trophic"/>
      <example file="examples/memory-r13.trophic"/>
      <example file="examples/memory-r7.trophic"/>
      <example file="examples/memory-unstable-cycle.trophic"/>
      <example file="examples/memory-collapse.trophic"/>
      <example file="examples/memory-holling-window.trophic"/>
      <example file="examples/memory-ivlev-window.trophic"/>
      <example file="examples/memory-ivlev-cycle.trophic"/>
      <example file="examples/memory-peaked.trophic"/>
      <example file="examples/prey-holling2.trophic"/>
      <example file="examples/prey-holling3.trophic"/>
      <example file="examples/prey-ivlev.trophic"/>
      <example file="examples/ratio-gompertz.trophic"/>
    </family>
  </extension>
</plugin>
