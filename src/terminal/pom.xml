<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.substringcomplexity</groupId>
    <artifactId>substring-complexity-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>substring-complexity-terminal</artifactId>
  <description>Keeps users' text from acting on a terminal, for the command and the installer</description>

  <properties>
    <root.folder>${project.basedir}/../..</root.folder>
  </properties>
</project>
