<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hearken</groupId>
    <artifactId>hearken</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>device-config</artifactId>
  <description>Finding, choosing and running audio devices</description>

  <properties>
    <module.name>org.hearken.devices</module.name>
    <!-- Many of these tests wait for sound that plays in real time. -->
    <test.threads>4</test.threads>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jaudiolibs</groupId>
      <artifactId>jnajack</artifactId>
      <version>1.4.0</version>
      <exclusions>
        <!-- It names a range of versions; the one below is fixed. -->
        <exclusion>
          <groupId>net.java.dev.jna</groupId>
          <artifactId>jna</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.17.0</version>
    </dependency>
  </dependencies>
</project>
