<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="families" name="Model families" schema="schema/families.exsd"/>
  <extension-point id="formats" name="Model formats" schema="schema/formats.exsd"/>
</plugin>
