<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>drivebridge</groupId>
  <artifactId>drivebridge-interop</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>plc4x</module>
    <module>tahu</module>
  </modules>
</project>
