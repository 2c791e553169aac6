<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hearken</groupId>
    <artifactId>hearken</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>offline-core</artifactId>
  <description>The mathematics: transforms, kernels and the batch methods</description>

  <properties>
    <module.name>org.hearken.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
      <exclusions>
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-zdense</artifactId>
      <version>0.46.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Javac always warns about an incubating module, and hides its internals under a release option. -->
          <execution>
            <id>vector-kernels</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <compileSourceRoot>${project.basedir}/src/main/vector</compileSourceRoot>
              </compileSourceRoots>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <proc>none</proc>
              <showWarnings>false</showWarnings>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- The numerical tests again, on the kernels that this machine would not choose. -->
        <executions>
          <execution>
            <id>plain-kernels</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} -Dhearken.test.plain=true</argLine>
              <test>KernelsTest,MatrixFieldTest,RealFftTest,LevelKernelsTest,FastMnmfTest,MnmfTest,KernelChoiceTest</test>
              <reportNameSuffix>plain-kernels</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>no-fused-multiply-add</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} --add-modules jdk.incubator.vector -XX:-UseFMA -Dhearken.test.plain=true</argLine>
              <test>KernelChoiceTest</test>
              <reportNameSuffix>no-fused-multiply-add</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>narrow-vectors</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} --add-modules jdk.incubator.vector -XX:MaxVectorSize=16</argLine>
              <test>KernelsTest,MatrixFieldTest,RealFftTest,LevelKernelsTest,FastMnmfTest,MnmfTest,KernelChoiceTest</test>
              <reportNameSuffix>narrow-vectors</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
