<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.trophic.ide.feature"><category name="trophic"/></feature>
  <category-def name="trophic" label="Trophic"/>
</site>
