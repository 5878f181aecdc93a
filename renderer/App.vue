<template>
  <h1>Ramify</h1>
</template>
