<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application cardinality="singleton-global" thread="main" visible="true">
      <run class="org.trophic.workbench.Application"/>
    </application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Trophic" application="org.trophic.workbench.application">
      <property name="appName" value="Trophic"/>
      <!-- StoredLayout keeps the places of the views; menus always come from this release. -->
      <property name="persistState" value="false"/>
      <property name="applicationXMI" value="org.trophic.workbench/Application.e4xmi"/>
      <property name="applicationCSS" value="platform:/plugin/org.trophic.workbench/trophic.css"/>
    </product>
  </extension>
</plugin>
