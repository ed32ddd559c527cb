<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.trophic.families.feature" label="Trophic's model families" version="1.1.0.qualifier">
  <plugin id="org.trophic.family.ratio" version="0.0.0"/>
  <plugin id="org.trophic.family.cf" version="0.0.0"/>
  <plugin id="org.trophic.family.patch" version="0.0.0"/>
  <plugin id="org.trophic.family.may" version="0.0.0"/>
  <plugin id="org.trophic.family.classical" version="0.0.0"/>
</feature>
