<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hearken</groupId>
    <artifactId>hearken</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>media</artifactId>
  <description>Audio files, pictures, quality measures, and simulated rooms with their voices</description>

  <properties>
    <module.name>org.hearken.media</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hearken</groupId>
      <artifactId>offline-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
