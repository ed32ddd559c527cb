<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trophic</groupId>
    <artifactId>org.trophic.root</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.trophic.ui</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <resources>
      <!-- The pages of the manual. releng/quick copies the same. -->
      <resource>
        <directory>../..</directory>
        <includes>
          <include>README.md</include>
          <include>docs/**</include>
        </includes>
        <targetPath>manual</targetPath>
      </resource>
    </resources>
  </build>
</project>
