<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.trophic.foodchain.feature" label="Three-species food chain" version="1.1.0.qualifier">
  <plugin id="org.trophic.family.foodchain" version="0.0.0"/>
</feature>
