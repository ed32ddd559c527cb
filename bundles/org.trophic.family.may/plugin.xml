<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.trophic.solver.families">
    <family id="may" name="May's model" class="org.trophic.family.may.May"
        description="Predators whose carrying capacity is the prey, now or as remembered."
        source="Varol 2010, after May">
      <option name="memory" default="0" least="0" most="200" description="The order of the memory (0 none, 1 fading, more peaked)"/>
      <example file="examples/may-cycle.trophic"/>
      <example file="examples/may-stable.trophic"/>
      <example file="examples/may-S-U-S.trophic"/>
      <example file="examples/may-S-U.trophic"/>
      <example file="examples/may-U.trophic"/>
      <example file="examples/may-S.trophic"/>
      <example file="examples/may-peaked.trophic"/>
    </family>
  </extension>
</plugin>
