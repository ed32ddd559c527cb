<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.trophic.solver.formats">
    <format ending=".ode" class="org.trophic.format.xpp.XppFormat"/>
  </extension>
</plugin>
